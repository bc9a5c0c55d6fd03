using IslandGA.Cluster.Network;
using IslandGA.Engine.Files;
using IslandGA.Imaging;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace IslandGA.Engine;

/// <summary>Reconstructs shredded documents. Calls are independent of each other, and each uses all cores.</summary>
public static class Reconstructor
{
    /// <summary>Puts the shreds in a folder or a zip file together.</summary>
    /// <param name="shreds">The path of the folder or the zip file, with one image for each shred.</param>
    /// <param name="options">Whatever they leave open is inferred from the shreds.</param>
    /// <param name="cancellationToken">
    /// Ends the search early. The result is then the best layout so far, and says that it was interrupted.
    /// </param>
    /// <exception cref="OptionsException">The options do not fit each other, or the shreds.</exception>
    /// <exception cref="InputException">A shred, a pin or the checkpoint cannot be used.</exception>
    /// <exception cref="OutputException">The checkpoint's folder cannot be written, or is in use.</exception>
    /// <exception cref="ClusterException">
    /// The cluster cannot be reached, or was lost before any layout was found.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled before there was any layout.</exception>
    public static Task<SolveResult> SolveAsync(
        string shreds,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Worker.RunAsync(() =>
            Pipeline.SolveAsync(ShredSource.At(shreds), options ?? new(), reviewer: null, cancellationToken)
        );

    /// <summary>Puts shreds together that are in memory.</summary>
    /// <param name="shreds">For each shred, a name and the bytes of its image file.</param>
    /// <inheritdoc cref="SolveAsync(string, SolveOptions, CancellationToken)"/>
    public static Task<SolveResult> SolveAsync(
        IReadOnlyDictionary<string, byte[]> shreds,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Worker.RunAsync(() =>
            Pipeline.SolveAsync(ShredSource.Of(shreds), options ?? new(), reviewer: null, cancellationToken)
        );

    /// <summary>Finds the shreds on scanner sheets, and cuts each one out.</summary>
    /// <param name="sheets">The paths of image files or PDFs.</param>
    /// <param name="twoSided">Whether each second sheet shows the backs of the pieces on the one before.</param>
    /// <param name="logger">Told of pieces that touch, and of marks that are no shreds.</param>
    /// <param name="cancellationToken">Gives up between two sheets.</param>
    /// <exception cref="InputException">A sheet cannot be read, or has no shreds on it.</exception>
    /// <exception cref="OptionsException">A front has no back.</exception>
    public static Task<Extraction> ExtractAsync(
        IEnumerable<string> sheets,
        bool twoSided = false,
        ILogger? logger = null,
        CancellationToken cancellationToken = default
    ) => Worker.Run(() => new Extraction([.. sheets], twoSided, logger ?? NullLogger.Instance, cancellationToken));
}
