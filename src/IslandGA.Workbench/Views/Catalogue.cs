using System.Runtime.CompilerServices;
using IslandGA.Core.Logging;
using IslandGA.Engine.Cuts;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Workbench.Reviewing;

namespace IslandGA.Workbench.Views;

/// <summary>Every image of a case, by a number. That of a placed one is its face.</summary>
internal sealed class Catalogue(Bag bag)
{
    public const string Loose = "loose";
    public const string Blank = "blank";
    public const string SetAside = "aside";

    private readonly ConditionalWeakTable<Proof, ILookup<string, int>> _trays = [];

    public Scan? this[int number] => bag.Numbered.ElementAtOrDefault(number);

    /// <summary>By tray, the numbers of the images that lie on no page.</summary>
    public ILookup<string, int> TraysOf(Proof proof) => _trays.GetValue(proof, SortedInto);

    /// <summary>Where an image is from, and where it lies now.</summary>
    public object? ViewOf(int number, Proof proof)
    {
        if (this[number] is not { } scan)
        {
            return null;
        }

        var index = proof.PageShowing(scan);
        var spot = index is { } page
            ? proof.Edition.Pages[page].File.Spots.First(spot => spot.Scan.Name == scan.Name)
            : null;
        var isPlaced = number < bag.Placed.Count;
        return new
        {
            number,
            Name = PlainText.Of(scan.Name),
            scan.Sha256,
            Sheet = SheetSpot.Of(scan) is { } lay ? lay with { Sheet = PlainText.Of(lay.Sheet) } : null,
            SetAside = bag.SetAside.TryGetValue(scan.Name, out var reason) ? PlainText.Of(reason) : null,
            Treatment = bag.Treatments.GetValueOrDefault(scan.Name),
            Pose = spot?.Pose ?? (isPlaced ? bag.Poses.PoseShowing(number, upsideDown: false) : (int?)null),
            Page = index + 1,
            spot?.Place,
            spot?.IsPlacedByLayout,
            OfFragment = spot is null ? 1 : proof.MovingWith(spot.Pose).SizeWith(spot.Pose),
        };
    }

    private ILookup<string, int> SortedInto(Proof proof)
    {
        var loose = proof.Edition.Composed.Loose.Select(scan => scan.Name).ToHashSet();
        string? TrayOf(Scan scan) =>
            bag.SetAside.ContainsKey(scan.Name) ? SetAside
            : loose.Contains(scan.Name) ? Loose
            : bag.Faces.ContainsKey(scan.Name) ? null
            : Blank;
        return bag
            .Numbered.Index()
            .Where(scan => TrayOf(scan.Item) is not null)
            .ToLookup(scan => TrayOf(scan.Item)!, scan => scan.Index);
    }
}
