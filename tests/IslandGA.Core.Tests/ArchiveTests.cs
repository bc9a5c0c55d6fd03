using IslandGA.Core.Archive;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Tests;

public class ArchiveTests
{
    public static TheoryData<ArchiveKind> Tries =>
        [.. Enum.GetValues<ArchiveKind>().Where(kind => kind != ArchiveKind.Off)];

    [Fact]
    public void A_key_has_line_breaks_and_no_trailing_blanks_or_rows()
    {
        var space = new KeySpace(new PageFormat(3, 4), new PoseSet(3));
        var layout = new Layout(space.Format, [-1, 2, -1, -1, -1, -1, 0, 1, -1, -1, -1, -1]);

        Assert.Equal([KeySpace.Blank, 5, KeySpace.LineBreak, KeySpace.LineBreak, 3, 4], space.Encode(layout));
    }

    [Fact]
    public void A_key_spells_its_layout_whatever_the_order_and_turn_of_the_pages() =>
        OperatorTests.ForManyPuzzles(
            (puzzle, random) =>
            {
                var space = new KeySpace(puzzle.Format, puzzle.Poses);
                var layout = OperatorTests.AnyLayout(puzzle, random);
                var perPage = puzzle.Format.CellsPerPage;
                var synonym = new Layout(puzzle.Format, [.. layout.Cells[perPage..], .. layout.Cells[..perPage]]);
                synonym.TurnPage(0, random.Next(puzzle.Poses.Turns), puzzle.Poses);

                Assert.Equal(space.Encode(layout), space.Encode(synonym));
                Assert.Equal(
                    0,
                    new Neighbours(layout, puzzle.Poses).DistanceTo(
                        new Neighbours(space.Decode(space.Encode(layout))!, puzzle.Poses)
                    )
                );
            }
        );

    [Theory]
    [MemberData(nameof(Tries))]
    public async Task The_archive_agrees_with_a_plain_set(ArchiveKind kind)
    {
        for (var seed = 0UL; seed < 40; seed++)
        {
            var random = new Rng(seed);
            var format = new PageFormat(3 + random.Next(3), 3 + random.Next(2));
            var space = new KeySpace(format, new PoseSet(format.Cells - random.Next(3)));
            var archive = new TestArchive(
                space,
                new ArchiveSettings
                {
                    Kind = kind,
                    Partitions = 1 + random.Next(4),
                    PrefixDepth = 1 + random.Next(4),
                }
            );
            var (seen, bred) = (new HashSet<string>(), new List<Layout>());
            while (bred.Count < 200)
            {
                var layout =
                    bred.Count > 0 && random.Chance(0.7)
                        ? bred[random.Next(bred.Count)]
                        : Puzzles.Shuffled(format, space.Poses, random);
                var (result, screening) = await archive.OfferAsync(layout);

                Assert.Equal(seen.Contains(Text(layout)), screening.Duplicates == 1);
                Assert.True(result.IsValid(space.Poses));
                Assert.True(seen.Add(Text(result)));
                bred.Add(result);
            }
        }
    }

    /// <summary>The expected counts are cells! / (cells - shreds)!, times the turns, less the synonyms.</summary>
    [Theory]
    [InlineData(2, 3, 1, 6, false, 2, 720)]
    [InlineData(3, 2, 1, 3, false, 1, 120)]
    [InlineData(3, 2, 1, 4, false, 32, 360)]
    [InlineData(1, 4, 1, 3, false, 2, 24)]
    [InlineData(2, 1, 2, 3, false, 1, 12)]
    [InlineData(2, 2, 1, 3, true, 1, 96)]
    public async Task Conversion_visits_every_layout_exactly_once_and_then_reports_that_none_is_left(
        int columns,
        int rows,
        int pages,
        int shreds,
        bool anyOrientation,
        int depth,
        int expected
    )
    {
        foreach (var kind in Tries.Select(row => row.Data))
        {
            var space = new KeySpace(new PageFormat(columns, rows, pages), new PoseSet(shreds, anyOrientation));
            var archive = new TestArchive(
                space,
                new ArchiveSettings
                {
                    Kind = kind,
                    Partitions = 3,
                    PrefixDepth = depth,
                }
            );
            var start = Puzzles.Shuffled(space.Format, space.Poses, new Rng(5));
            var visited = new List<string>();
            var screening = default(Screening);
            for (var offer = 0; offer < 100 * expected && !screening.Exhausted; offer++)
            {
                (var layout, screening) = await archive.OfferAsync(start);
                if (offer == 0 || layout != start)
                {
                    visited.Add(string.Join(' ', space.Encode(layout)));
                }
            }

            Assert.True(screening.Exhausted);
            Assert.Equal(expected, visited.Count);
            Assert.Equal(expected, visited.Distinct().Count());
        }
    }

    [Fact]
    public async Task Converting_a_full_page_changes_two_cells()
    {
        var space = new KeySpace(new PageFormat(6, 6), new PoseSet(36));
        var archive = new TestArchive(space, new ArchiveSettings());
        var layout = Puzzles.Shuffled(space.Format, space.Poses, new Rng(1));
        await archive.OfferAsync(layout);

        Assert.Equal(
            2,
            (await archive.OfferAsync(layout))
                .Layout.Cells.Zip(layout.Cells)
                .Count(cells => cells.First != cells.Second)
        );
    }

    [Fact]
    public async Task A_full_archive_forgets_and_says_so()
    {
        var (space, random, forgotten) = (new KeySpace(new PageFormat(10, 10), new PoseSet(100)), new Rng(1), 0L);
        var budget = new ArchiveBudget(100_000, bytes => forgotten += bytes);
        var archive = new TestArchive(space, new ArchiveSettings(), budget);
        for (var offer = 0; offer < 3000; offer++)
        {
            await archive.OfferAsync(Puzzles.Shuffled(space.Format, space.Poses, random));
            Assert.InRange(budget.Used, 0, 100_000);
        }

        Assert.True(forgotten > 200_000);
    }

    private static string Text(Layout layout) => string.Join(' ', layout.Cells);
}
