using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// A term that counts only where ink reaches the cut. Between two lines of text, a shipped network would speak for the
/// spacing that is usual in print, against that of the page in hand.
/// </summary>
internal sealed class InkedTerm(ProductTerm term, Margins margins) : ISendableTerm
{
    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)TermKind.Inked);
        term.Write(writer);
        margins.Write(writer);
    }

    public void Score(int first, int shift, Stretch stretch, Matrix scores)
    {
        term.Score(first, shift, stretch, scores);
        for (var column = 0; column < Math.Min(ITerm.Block, scores.Rows - first); column++)
        {
            for (var second = 0; second < scores.Rows; second++)
            {
                if (margins.IsBareBetween(first + column, second))
                {
                    scores[second, column] = 0;
                }
            }
        }
    }
}
