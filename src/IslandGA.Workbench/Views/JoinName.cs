using System.Globalization;
using IslandGA.Core.Layouts;
using IslandGA.Engine.Cuts;
using IslandGA.Imaging;

namespace IslandGA.Workbench.Views;

/// <summary>What the browser calls a join.</summary>
internal static class JoinName
{
    public static string Of(Join join) =>
        string.Create(CultureInfo.InvariantCulture, $"{join.Pose}_{(int)join.Side}_{join.Other}_{join.Offset}");

    /// <exception cref="InputException">It is none that the bag could have.</exception>
    public static Join Parse(string name, Bag bag)
    {
        static int? Number(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
        if (
            Array.ConvertAll(name.Split('_'), Number)
                is [>= 0 and int pose, >= 0 and < 4 and int side, >= 0 and int other, int offset]
            && Math.Max(pose, other) < bag.Poses.Count
            && bag.Poses.ShredOf(pose) != bag.Poses.ShredOf(other)
        )
        {
            var join = new Join(pose, (Side)side, other, offset);
            if (bag.Tiling.JoinAt(pose, join.Side, other, bag.Tiling.ShiftOf(join).Y) == join)
            {
                return join;
            }
        }

        throw new InputException("Those two shreds do not touch.");
    }
}
