using IslandGA.Cli.Commands;
using IslandGA.Core.Chips.Costing;
using IslandGA.Core.Chips.Placing;
using IslandGA.Core.Chips.Shortlisting;
using IslandGA.Core.Chips.Tables;
using IslandGA.Core.Keeping;
using IslandGA.Core.Layouts;
using IslandGA.Core.Sharing;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Engine.Planning;
using IslandGA.Engine.Surveying;
using IslandGA.Imaging;
using IslandGA.Imaging.Reading;
using IslandGA.Imaging.Writing;
using IslandGA.Measuring.Marking;
using IslandGA.Scoring.Chips;
using IslandGA.Scoring.Edges;

namespace IslandGA.Cli.Tests;

/// <summary>Chips as rough as real ones. None of these pages is one that the networks were trained on.</summary>
[Collection(Lanes.OfChips)]
public sealed class TornChipTests : IDisposable
{
    private const string Torn = "--torn 1 --any-orientation --noise 3";
    private const string Solve = "solve @case/shreds --out @out --cut chips --seed 1";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Print_comes_together_and_is_sure()
    {
        await _work.ShredChipsAsync(Torn);

        var outcome = await _work.RunAsync(Solve);

        Assert.InRange(await _work.NeighboursOfChipsAsync(), 0.95, 1);
        Assert.False(_work.Result().GetProperty("pages")[0].GetProperty("doubtful").GetBoolean());
        Assert.DoesNotContain("No page came together", outcome.Error);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(180)]
    public async Task Handwriting_comes_out_upright_whichever_way_it_was_fed(int fed)
    {
        var note = ImageFile.Read(Workspace.Fixture("note.png")).Single();
        File.WriteAllBytes(
            _work["page.png"],
            PictureWriter.Encode(fed == 0 ? note.Picture : note.Picture.UpsideDown(), note.Resolution)
        );
        await _work.SucceedAsync($"shred @page.png --out @case --seed 1 --chip 4x30 {Torn}");

        await _work.SucceedAsync(Solve);

        var (truth, found) = (Places("case/truth.csv"), Places("out/places.csv"));
        Assert.InRange(await _work.NeighboursOfChipsAsync(), 0.85, 1);
        Assert.All(found.Where(chip => chip.Value.Page == 1), chip =>
            Assert.Equal((truth[chip.Key].Position.Rotation + fed) % 360, chip.Value.Position.Rotation)
        );
    }

    [Fact]
    public async Task Chips_whose_neighbours_are_all_missing_get_no_sure_join_and_the_last_line_says_what_to_do()
    {
        await _work.ShredChipsAsync(Torn);
        var strips = Places("case/truth.csv").GroupBy(chip => (int)chip.Value.Position.X).OrderBy(strip => strip.Key);
        foreach (var (column, strip) in strips.Index())
        {
            var fromTop = strip.OrderBy(chip => chip.Value.Position.Y).Select(chip => chip.Key);
            fromTop
                .Where((_, row) => column % 2 == 1 || row % 2 == 1)
                .ToList()
                .ForEach(name => File.Delete(_work[$"case/shreds/{name}"]));
        }

        var outcome = await _work.RunAsync(Solve);

        Assert.DoesNotContain(_work.Joins(), join => join.Confidence >= 0.95);
        Assert.Contains("islandga review", outcome.Error.TrimEnd().Split('\n')[^1]);
    }

    [Fact]
    public async Task A_page_that_repeats_itself_is_not_sure_of_the_wrong_copy()
    {
        // Four copies of a block, each a whole number of strips wide. Clean cuts leave no outline to tell them by.
        const int Block = 7 * 47;
        var page = DemoCommand.Page().Picture;
        var form = Picture.Drawn(4 * Block, 1100, isGrey: true, (x, y) =>
            page.Between(200 + (x % Block / 2.0), 200 + (y / 2.0))
        );
        File.WriteAllBytes(_work["page.png"], PictureWriter.Encode(form, new Resolution(300, 300)));
        await _work.SucceedAsync("shred @page.png --out @case --seed 1 --chip 4x30 --noise 3");

        await _work.SucceedAsync(Solve);

        var examiner = Examiner(out _);
        var (sure, all) = (Array.FindAll(_work.Joins(), join => join.Confidence >= 0.95), _work.Joins());
        Assert.InRange(all.Count(join => !examiner.Has(join)), 20, all.Length);
        Assert.InRange(sure.Count(join => !examiner.Has(join)), 0, Math.Max(1, sure.Length / 20));
    }

    [Fact]
    public async Task Only_the_ends_at_the_top_and_the_foot_of_the_sheet_are_left_without_a_neighbour()
    {
        await _work.ShredChipsAsync("--torn 1 --noise 3");
        var examiner = Examiner(out var scans);
        var bag = (ChipBag)
            Sorter.Sort(scans, SolvePlan.From(new() { Cut = Engine.CutKind.Chips }), new Survey(log: null));

        var table = new ChipCost(bag.Set).Describe(ChipNetworks.Shipped, Stages.Unkept).Table;

        var truth = examiner.TrueLayout(bag, table);
        var torn = Contact
            .AllIn(truth, table.Sizes)
            .Select(contact => contact.Join)
            .Where(join => join.Side == Side.Bottom);
        var feet = truth.Cells.Intersect(table.DescribedPoses()).ToLookup(torn.Select(join => join.Pose).Contains);
        double ShareOfStraight(IEnumerable<int> poses) =>
            poses.Average(pose => table.EdgeOf(pose, Side.Bottom) is [] ? 1 : 0);
        Assert.InRange(ShareOfStraight(feet[true]), 0, 0.01);
        Assert.InRange(ShareOfStraight(feet[false]), 0.5, 1);
    }

    [Fact]
    public async Task The_referee_makes_it_less_of_a_surprise_which_edges_belong_together()
    {
        await _work.ShredChipsAsync("--torn 1 --noise 3");
        var examiner = Examiner(out var scans);
        var bag = (ChipBag)
            Sorter.Sort(scans, SolvePlan.From(new() { Cut = Engine.CutKind.Chips }), new Survey(log: null));
        var described = new ChipCost(bag.Set).Describe(ChipNetworks.Shipped, Stages.Unkept);
        var shortlist = new Shortlister(described.Table).Shortlist(new OwnCores(), CancellationToken.None);
        described = described with { Table = described.Table with { Shortlist = shortlist } };

        var before = new ChipEvidence(described.Table);
        var after = new ChipEvidence(new Verification(described, bag.Set.Roll, Stages.Unkept).Refereed());

        bool IsTrue(Join join) => examiner.Has(bag.Named(join));
        static double OddsOf(Join join, ChipEvidence evidence) =>
            Math.Exp((double)evidence.Of(join).Gain / ChipTable.Unit);

        // Each true join is picked from among the false ones of its first edge.
        double SurpriseUnder(ChipEvidence evidence) =>
            described
                .Contenders()
                .GroupBy(join => join.Pose)
                .Sum(joins =>
                {
                    var ofRivals = joins.Where(join => !IsTrue(join)).Sum(join => OddsOf(join, evidence));
                    return joins.Where(IsTrue).Sum(join => Math.Log(1 + (ofRivals / OddsOf(join, evidence))));
                });

        Assert.InRange(SurpriseUnder(after), 0, 0.95 * SurpriseUnder(before));
    }

    private ChipExaminer Examiner(out Scan[] scans)
    {
        scans = ShredFolder.Read(_work["case/shreds"], _ => { }, CancellationToken.None);
        return new ChipExaminer(scans, Places("case/truth.csv"));
    }

    private Dictionary<string, PagePosition> Places(string name) =>
        PlacesCsv.Read(_work[name], CsvTable.Read(_work[name], "shred").Select(row => row["shred"]).ToHashSet());
}
