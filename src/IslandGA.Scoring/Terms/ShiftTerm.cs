using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>Most neighbours lie nearly in line, so the further a pair is shifted, the better it has to fit.</summary>
internal sealed class ShiftTerm : ISendableTerm
{
    /// <summary>In pixels: a shift of this size is half as likely as none.</summary>
    private const float Usual = 4;

    public void Write(BinaryWriter writer) => writer.Write((byte)TermKind.Shift);

    public void Score(int first, int shift, Stretch stretch, Matrix scores) =>
        Array.Fill(scores.Values, -MathF.Log(1 + (shift * shift / (Usual * Usual))) / stretch.Count);
}
