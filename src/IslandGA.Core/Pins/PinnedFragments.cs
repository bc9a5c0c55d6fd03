using IslandGA.Core.Fragments;
using IslandGA.Core.Layouts;

namespace IslandGA.Core.Pins;

public enum Conflict
{
    None,

    /// <summary>Two shreds would share a cell, or one would lie in two.</summary>
    Overlap,
    TooLarge,
    KeptAndForbidden,
}

/// <summary>The rigid fragments that kept joins make.</summary>
public sealed class PinnedFragments
{
    private readonly IReadOnlyList<Pin> _pins;
    private readonly PoseSet _poses;
    private readonly PageFormat _format;
    private readonly FragmentSet _fragments;
    private readonly int _culprit = -1;

    public PinnedFragments(IReadOnlyList<Pin> pins, PoseSet poses, PageFormat format)
    {
        (_pins, _poses, _format, _fragments) = (pins, poses, format, new FragmentSet(poses));
        _fragments.Scatter();
        var keptFirst = pins.Index().OrderByDescending(entry => entry.Item.Keep);
        foreach (var (index, pin) in keptFirst.TakeWhile(_ => Conflict == Conflict.None))
        {
            (Conflict, _culprit) = (Add(pin), index);
        }
    }

    public Conflict Conflict { get; }

    /// <summary>Every fragment with a pinned shred, the largest first.</summary>
    internal IEnumerable<(int Pose, int X, int Y)[]> All =>
        _pins
            .SelectMany(pin => new[] { pin.Pose, pin.Other })
            .Select(FragmentOf)
            .Distinct()
            .OrderByDescending(_fragments.SizeOf)
            .Select(fragment => MembersOf(fragment).ToArray());

    /// <summary>The numbers of pins that are in conflict, and of no others that could be spared from it.</summary>
    public int[] Culprits()
    {
        int[] involved = [FragmentOf(_pins[_culprit].Pose), FragmentOf(_pins[_culprit].Other)];
        var suspects = Enumerable
            .Range(0, _pins.Count)
            .Where(index =>
                index == _culprit || (_pins[index].Keep && involved.Contains(FragmentOf(_pins[index].Pose)))
            )
            .ToArray();
        bool AreInConflict(int[] some) =>
            new PinnedFragments(Array.ConvertAll(some, index => _pins[index]), _poses, _format).Conflict == Conflict;
        return PinConflict.Narrowed(suspects, AreInConflict);
    }

    private int FragmentOf(int pose) => _fragments[_poses.ShredOf(pose)].Fragment;

    private IEnumerable<(int Pose, int X, int Y)> MembersOf(int fragment)
    {
        for (var shred = fragment; shred != FragmentSet.None; shred = _fragments[shred].Next)
        {
            yield return (_fragments[shred].Pose, _fragments[shred].X, _fragments[shred].Y);
        }
    }

    private Conflict Add(Pin pin)
    {
        var placement = _fragments.PlacementFor(pin.Pose, pin.Side, pin.Other);
        var (host, guest, turn, x, y) = placement;
        var holdsAlready = host == guest && (turn, x, y) == (0, 0, 0);
        if (!pin.Keep || holdsAlready)
        {
            return holdsAlready && !pin.Keep ? Conflict.KeptAndForbidden : Conflict.None;
        }

        var (signX, signY) = (_poses.SignX(turn), _poses.SignY(turn));
        bool Covers((int Pose, int X, int Y) member) =>
            _fragments.PoseAt(host, x + (signX * member.X), y + (signY * member.Y)) != PoseSet.Blank;
        if (host == guest || MembersOf(guest).Any(Covers))
        {
            return Conflict.Overlap;
        }

        _fragments.Merge(placement);
        return _fragments.BoxOf(host).Fits(_format) ? Conflict.None : Conflict.TooLarge;
    }
}
