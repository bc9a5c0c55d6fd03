using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>The draws that page designs are made of. A choice that is listed twice is twice as likely.</summary>
internal static class Choices
{
    public static T OneOf<T>(this Rng random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Both bounds are possible.</summary>
    public static int From(this Rng random, int least, int most) => least + random.Next(most - least + 1);

    public static string Repeated(this Rng random, int least, int most, Func<string> part) =>
        string.Concat(Enumerable.Range(0, random.From(least, most)).Select(_ => part()));
}
