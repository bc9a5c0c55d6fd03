using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace IslandGA.Imaging.Reading;

/// <summary>
/// Turns LibTiff's complaints into faults, as it would print them and go on with whatever pixels it has. It has one
/// handler for the whole process. So ours is there only while we read, and passes on what other threads cause.
/// </summary>
internal sealed class TiffComplaints : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly Handler Ours = new();

    /// <summary>That of the program which we are part of.</summary>
    private static TiffErrorHandler? _hosts;
    private static int _readers;

    [ThreadStatic]
    private static bool _isReading;

    /// <summary>Listens on this thread, until it is disposed there.</summary>
    public TiffComplaints()
    {
        lock (Gate)
        {
            _hosts = _readers++ == 0 ? Tiff.SetErrorHandler(Ours) : _hosts;
        }

        _isReading = true;
    }

    public void Dispose()
    {
        _isReading = false;
        lock (Gate)
        {
            // The host may have set another meanwhile.
            if (--_readers == 0 && Tiff.SetErrorHandler(_hosts) is var replaced && replaced != Ours)
            {
                Tiff.SetErrorHandler(replaced);
            }
        }
    }

    private sealed class Handler : TiffErrorHandler
    {
        /// <summary>Warnings that mean lost data. The others are about odd tags.</summary>
        private static readonly string[] Grave =
        [
            "premature",
            "corrupt",
            "length mismatch",
            "Bogus",
            "error fetching",
            "error reading",
        ];

        /// <summary>Null on a thread that reads for us.</summary>
        private static TiffErrorHandler? Hosts => _isReading ? null : _hosts ?? new TiffErrorHandler();

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
            Hosts?.ErrorHandler(tif, method, format, args);
            if (_isReading && TextOf(format, args) is var text && !Says(text, "Bad value"))
            {
                throw Says(text, "not implemented") || Says(text, "not configured")
                    ? new UnreadableException(
                        "uses a TIFF compression that cannot be read here. Save it with LZW or ZIP compression."
                    )
                    : new InvalidDataException(text);
            }
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            Hosts?.WarningHandler(tif, method, format, args);
            if (_isReading && TextOf(format, args) is var text && Grave.Any(word => Says(text, word)))
            {
                throw new InvalidDataException(text);
            }
        }

        public override void ErrorHandlerExt(
            Tiff tif,
            object clientData,
            string method,
            string format,
            params object[] args
        ) => Hosts?.ErrorHandlerExt(tif, clientData, method, format, args);

        public override void WarningHandlerExt(
            Tiff tif,
            object clientData,
            string method,
            string format,
            params object[] args
        ) => Hosts?.WarningHandlerExt(tif, clientData, method, format, args);

        private static string TextOf(string format, object[] args) =>
            string.Format(CultureInfo.InvariantCulture, format, args);

        private static bool Says(string text, string words) => text.Contains(words, StringComparison.OrdinalIgnoreCase);
    }
}
