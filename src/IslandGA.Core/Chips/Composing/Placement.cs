namespace IslandGA.Core.Chips.Composing;

/// <summary>A way to lay one patch on the sheet of another.</summary>
/// <param name="Guest">As it is turned there.</param>
/// <param name="Column">The host's column that the guest's first one lies in.</param>
/// <param name="Drop">The steps that the guest's heights are moved by.</param>
internal readonly record struct Placement(Patch Host, Patch Guest, int Column, int Drop)
{
    public int Top => Math.Min(Host.Top, Guest.Top + Drop);

    public int Bottom => Math.Max(Host.Bottom, Guest.Bottom + Drop);

    /// <summary>In each strip that both have chips in, the two of those that come nearest to each other.</summary>
    public List<(Stretch Upper, Stretch Lower, bool IsGuestBelow)> Facing()
    {
        var pairs = new List<(Stretch, Stretch, bool)>();
        foreach (var (column, guests) in Guest.Columns.Index())
        {
            (Stretch Upper, Stretch Lower, bool)? nearest = null;
            foreach (var host in Host[Column + column])
            {
                foreach (var chip in guests)
                {
                    var guest = chip.Lowered(Drop);
                    var (upper, lower) = host.Middle < guest.Middle ? (host, guest) : (guest, host);
                    if (nearest is not var (above, below, _) || lower.Top - upper.Bottom < below.Top - above.Bottom)
                    {
                        nearest = (upper, lower, lower == guest);
                    }
                }
            }

            if (nearest is { } found)
            {
                pairs.Add(found);
            }
        }

        return pairs;
    }
}
