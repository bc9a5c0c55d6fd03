using IslandGA.Core.Layouts;
using IslandGA.Core.Review;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;

namespace IslandGA.Engine.Judging;

/// <summary>Goes between the names that a person knows shreds by, their pixels, and a bag's poses.</summary>
/// <param name="earlierLooks">By name, those of the shreds that the case's last result showed.</param>
internal sealed class PinBinder(Bag bag, IReadOnlyDictionary<string, string> earlierLooks)
{
    private readonly Dictionary<string, string> _looks = bag.Scans.ToDictionary(scan => scan.Name, scan => scan.Look);
    private readonly HashSet<string> _names = [.. bag.Scans.Select(scan => scan.Name)];

    /// <summary>Of two shreds that look the same, a placed one comes first.</summary>
    private readonly ILookup<string, string> _namesOfLooks = bag
        .Placed.Concat(bag.Scans)
        .ToLookup(scan => scan.Look, scan => scan.Name);

    /// <summary>With the pixels that its shreds have now.</summary>
    public NamedVerdict Named(Verdict verdict)
    {
        var join = bag.Named(verdict.Join);
        return new NamedVerdict(join, verdict.Ruling, verdict.Time)
        {
            Pixels = _looks[join.Shred],
            NeighbourPixels = _looks[join.Neighbour],
        };
    }

    /// <summary>
    /// A verdict that a person has written down. Its names count, and its pixels must agree with them, since a line is
    /// easily copied and given other names.
    /// </summary>
    /// <exception cref="FormatException">It is no join of this bag. The message says why.</exception>
    public Verdict Given(NamedVerdict verdict) => Bound(verdict, GivenName);

    /// <summary>A verdict of the log. It stays with its pixels, whatever has become of their names.</summary>
    /// <inheritdoc cref="Given"/>
    public Verdict Logged(NamedVerdict verdict) => Bound(verdict, LoggedName);

    private Verdict Bound(NamedVerdict verdict, Func<string, string, string> nameOf)
    {
        var join = verdict.Join with
        {
            Shred = nameOf(verdict.Join.Shred, verdict.Pixels),
            Neighbour = nameOf(verdict.Join.Neighbour, verdict.NeighbourPixels),
        };
        return new Verdict(JoinOf(join), verdict.Ruling, verdict.Time);
    }

    private string LoggedName(string name, string look) =>
        _namesOfLooks[look].FirstOrDefault(other => other == name && bag.Faces.ContainsKey(name))
        ?? _namesOfLooks[look].FirstOrDefault()
        ?? GivenName(name, look);

    private string GivenName(string spelled, string look)
    {
        var name = ShredNames.Match(spelled, _names)
            ?? _namesOfLooks[look].FirstOrDefault()
            ?? throw new FormatException(ShredNames.NoneIsNamed(spelled));
        if (look != "" && look != _looks[name])
        {
            throw new FormatException($"{name} has other pixels than when the pin was made.");
        }

        return look != "" || earlierLooks.GetValueOrDefault(name, _looks[name]) == _looks[name]
            ? name
            : throw new FormatException(
                $"{name} has other pixels than in this folder's last result. If the pin is meant for the new ones, "
                    + "solve once without it."
            );
    }

    private Join JoinOf(NamedJoin join)
    {
        var (face, otherFace) = (FaceOf(join.Shred), FaceOf(join.Neighbour));
        if (face / bag.Sides == otherFace / bag.Sides)
        {
            throw new FormatException($"{join.Shred} cannot be its own neighbour.");
        }

        return Enum.IsDefined(join.Side)
            ? bag.JoinOf(join, face, otherFace)
            : throw new FormatException($"{join.Side} is no side.");
    }

    private int FaceOf(string name) =>
        bag.Faces.TryGetValue(name, out var face)
            ? face
            : throw new FormatException($"{name} is blank or set aside, and so is not placed.");
}
