using IslandGA.Imaging.Outlines;

namespace IslandGA.Imaging.Tests;

public sealed class ShelfTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("islandga-test-");
    private readonly List<string> _complaints = [];

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Pictures_that_do_not_fit_come_back_as_they_were_and_leave_no_file()
    {
        using var shelf = new Shelf(_folder.FullName, _complaints.Add, room: 0);
        var pictures = Enumerable.Range(0, 20).Select(AnyPicture).ToArray();
        var kept = pictures.AsParallel().AsOrdered().Select(shelf.Keep).ToArray();

        foreach (var (picture, fetched) in pictures.Zip(kept.Select(one => one.Open())))
        {
            Assert.NotSame(picture, fetched);
            Assert.Equal((picture.Width, picture.IsGrey), (fetched.Width, fetched.IsGrey));
            Assert.Equal(picture.Bytes, fetched.Bytes);
            Assert.Equal(picture.Outline?.Pixels, fetched.Outline?.Pixels);
        }

        Assert.Empty(_complaints);
        Assert.Empty(_folder.GetFiles());
    }

    [Fact]
    public void Without_a_disk_the_pictures_stay_in_memory_and_that_is_said_once()
    {
        using var shelf = new Shelf(Path.Combine(_folder.FullName, "missing"), _complaints.Add, room: 0);

        Assert.All(Enumerable.Range(0, 3).Select(AnyPicture), picture =>
            Assert.Same(picture, shelf.Keep(picture).Open())
        );
        Assert.Single(_complaints);
    }

    private static Picture AnyPicture(int seed)
    {
        var random = new Random(seed);
        var picture = new Picture(random.Next(1, 30), random.Next(1, 30), isGrey: seed % 2 == 0);
        random.NextBytes(picture.Bytes);
        picture.Outline = seed % 3 == 0 ? null : new Mask(picture.Width, picture.Height);
        random.GetItems([false, true], picture.Outline?.Pixels ?? []);
        return picture;
    }
}
