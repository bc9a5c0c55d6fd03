using IslandGA.Core.Layouts;
using IslandGA.Imaging.Outlines;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Shredding;
using IslandGA.Imaging.Writing;

namespace IslandGA.Imaging.Tests;

public class PictureTests
{
    private static readonly Picture Page = Picture.Drawn(12, 8, isGrey: false, (x, y) =>
        new Colour((byte)(20 * x), (byte)(30 * y), 7)
    );

    [Fact]
    public void Cutting_a_page_and_rendering_its_shreds_gives_the_page_back_through_a_png()
    {
        var shreds = Shredder.Cut(Page, new PageFormat(3, 2)).ToArray();

        var scan = Samples.Decode(
            PictureWriter.Encode(new PageRenderer(shreds).Render(shreds, 3).Picture, new Resolution(204, 98))
        );

        Assert.Equal(Page.Bytes, scan.Picture.Bytes);
        Assert.Equal(new Resolution(204, 98), scan.Resolution);
    }

    [Fact]
    public void A_soft_outline_stays_soft_when_its_picture_is_turned_or_scaled()
    {
        var picture = new Picture(4, 1, isGrey: true) { Outline = Mask.OfShares(4, 1, [0, 100, 255, 255]) };

        Assert.Equal([0, 100, 255, 255], picture.QuarterTurned().Outline!.Shares());
        Assert.Equal([255, 255, 100, 0], picture.UpsideDown().Outline!.Shares());
        Assert.Equal([0, 100, 255, 255, 0, 100, 255, 255], picture.Resized(4, 2).Outline!.Shares());
    }

    [Fact]
    public void An_empty_cell_gets_the_colour_of_the_paper()
    {
        var cream = new Colour(240, 230, 200);
        var shred = Picture.Drawn(16, 16, isGrey: false, (x, _) => x < 4 ? default : cream);

        Assert.Equal(cream, new PageRenderer([shred]).Render([shred, null], 2).Picture[20, 8]);
    }

    [Fact]
    public void A_pdf_has_its_pages_at_their_true_size_and_is_read_back_pixel_for_pixel()
    {
        using var file = new MemoryStream();
        PdfWriter.Write(
            file,
            [PictureWriter.Encode(Page), PictureWriter.Encode(Page.InGrey())],
            new Resolution(144, 144)
        );

        using var document = UglyToad.PdfPig.PdfDocument.Open(file.ToArray());
        var scans = new ImageFile(file.ToArray(), "").Decode("pages.pdf");

        Assert.Equal((6, 4), (document.GetPage(2).Width, document.GetPage(2).Height));
        Assert.Equal([Page.Bytes, Page.InGrey().Bytes], scans.Select(scan => scan.Picture.Bytes));
        Assert.Equal(("pages.pdf#2", new Resolution(144, 144)), (scans[1].Name, scans[1].Resolution));
    }
}
