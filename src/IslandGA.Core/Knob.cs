namespace IslandGA.Core;

internal static class Knob
{
    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, null) : value;

    public static int Int(string name, int value) => (int)Get(name, value);

    public static float F(string name, float value) => (float)Get(name, value);
}
