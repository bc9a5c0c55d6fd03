using IslandGA.Cli.Solving;
using IslandGA.Core.Pins;

namespace IslandGA.Cli.Files;

/// <summary>pins.csv: the joins that a user keeps or forbids.</summary>
internal static class PinsCsv
{
    public static Pin[] Read(string path, Bag bag, SolvePlan plan)
    {
        var names = bag.Scans.Select(scan => scan.Name).ToHashSet();
        var faces = bag.Placed.Index().ToDictionary(face => face.Item.Name, face => face.Index);
        var rows = CsvTable.Read(path, ["pin", .. JoinsCsv.Required]).FindAll(row => VerdictOf(row) is not null);
        var pins = rows.ConvertAll(row => PinOf(row, JoinsCsv.JoinOf(row, names), faces, bag));
        if (bag.ConflictIn(pins, plan) is not { } conflict)
        {
            return [.. pins];
        }

        var lines = Array.ConvertAll(conflict.Culprits, pin => rows[pin].Line);
        var cause = conflict.Kind switch
        {
            Conflict.Overlap => "they put two shreds in one place, or one shred in two",
            Conflict.TooLarge => $"the kept joins make a piece that does not fit --grid {plan.Grid}",
            _ => "they keep and forbid the same join",
        };
        throw new RefusalException(
            ExitCode.Input,
            lines is [.. var others, var last] && others.Length > 0
                ? $"{path} lines {string.Join(", ", others)} and {last} cannot all hold: {cause}. Remove one of them."
                : $"{path} line {lines[0]}: {cause}."
        );
    }

    /// <summary>True to keep the join, false to forbid it, and null if the reviewer could not tell.</summary>
    private static bool? VerdictOf(CsvRow row) => row.Parse<bool?>("pin", text => text.ToLowerInvariant() switch
            {
                "keep" => true,
                "forbid" => false,
                "skip" => null,
                _ => throw new FormatException("keep, forbid or skip"),
            });

    private static Pin PinOf(CsvRow row, NamedJoin join, Dictionary<string, int> faces, Bag bag)
    {
        int FaceOf(string name) =>
            faces.TryGetValue(name, out var face)
                ? face
                : throw row.Fault($"{name} is blank or set aside, and so is not placed.");
        var (face, otherFace) = (FaceOf(join.Shred), FaceOf(join.Neighbour));
        if (face / bag.Sides == otherFace / bag.Sides)
        {
            throw row.Fault($"{join.Shred} cannot be its own neighbour.");
        }

        try
        {
            return new Pin(bag.JoinOf(join, face, otherFace), keep: VerdictOf(row) is true);
        }
        catch (FormatException impossible)
        {
            throw row.Fault(impossible.Message);
        }
    }
}
