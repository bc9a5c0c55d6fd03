using System.Globalization;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using IslandGA.Imaging.Shredding;

namespace IslandGA.Cli.Settings;

/// <summary>What <c>shred</c> can do to a page besides cutting it.</summary>
internal static class DamageOptions
{
    private const string Group = "Damage";

    public static readonly Setting<int> Loss = new(
        Group,
        "loss",
        "PIXELS",
        "The paper that the blade takes at each cut",
        Values.Whole(0, 100)
    );
    public static readonly Setting<int> Shift = new(
        Group,
        "shift",
        "PIXELS",
        "The most that a shred lies out of line",
        Values.Whole(0, 100)
    );
    public static readonly Setting<int> Tear = new(
        Group,
        "tear",
        "PIXELS",
        "The most that an edge is torn or curved",
        Values.Whole(0, 100)
    );
    public static readonly Setting<double> Torn = new(
        Group,
        "torn",
        "TIMES",
        "Tear chips so many times as roughly as a real shredder, from 0 to 3",
        Roughness
    );
    public static readonly Setting<Colour> Backing = new(
        Group,
        "backing",
        "COLOUR",
        "transparent, black, or a colour such as ff9900",
        Colours.Of
    );
    public static readonly Setting<Colour> Tint = new(
        Group,
        "tint",
        "COLOUR",
        "The colour of the paper, such as f0e6c8",
        Colours.Of
    );
    public static readonly Setting<double> Shade = new(
        Group,
        "shade",
        "SHARE",
        "The most of its light that a shred lacks",
        Values.Share
    );
    public static readonly Setting<int> Noise = new(
        Group,
        "noise",
        "N",
        "The scanner's noise, in grey levels",
        Values.Whole(0, 100)
    );
    public static readonly Setting<int> Jpeg = new(
        Group,
        "jpeg",
        "QUALITY",
        "Save as JPEG, at a quality from 1 to 100",
        Values.Whole(1, 100)
    );
    public static readonly Setting<double> Missing = new(
        Group,
        "missing",
        "SHARE",
        "The shreds that are lost",
        Values.Share
    );
    public static readonly Setting<int> Strays = new(
        Group,
        "strays",
        "N",
        "Keep only N shreds of the last page, as strays",
        Values.Whole(0)
    );

    public static readonly Setting[] All =
    [
        Loss,
        Shift,
        Tear,
        Torn,
        Backing,
        Tint,
        Shade,
        Noise,
        Jpeg,
        Missing,
        Strays,
    ];

    public static Damage Read(SettingValues given) =>
        new()
        {
            Loss = given.Get(Loss, 0),
            Shift = given.Get(Shift, 0),
            Tear = given.Get(Tear, 0),
            Noise = given.Get(Noise, 0),
            Shade = given.Get(Shade, 0),
            Tint = given.Get(Tint, Colour.White),
            Backing = given.Find(Backing) ?? UsualBacking(given),
        };

    /// <summary>A shred that is no rectangle needs one.</summary>
    private static Colour? UsualBacking(SettingValues given) =>
        given.Has(Torn) ? Colour.White
        : given.Get(Tear, 0) > 0 ? default(Colour)
        : null;

    private static double Roughness(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var times)
        && times is >= 0 and <= 3
            ? times
            : throw new FormatException("a number from 0 to 3, such as 1 or 1.5");
}
