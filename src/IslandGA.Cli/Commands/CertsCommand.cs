using System.Text;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Network;

namespace IslandGA.Cli.Commands;

internal static class CertsCommand
{
    public static readonly CommandSpec Spec = new(
        "certs",
        "Makes a private authority and a certificate for a cluster's mutual TLS.",
        Operands.None,
        [JobOptions.Out],
        ["certs --out certs"],
        run => Task.FromResult(Run(run))
    );

    private static ExitCode Run(Invocation run)
    {
        var path = run.Settings.Require(JobOptions.Out);
        var output = run.PrepareOutput();
        string[] names = [Certificates.AuthorityFile, Certificates.CertificateFile, Certificates.KeyFile];
        if (names.Any(name => File.Exists(output.PathOf(name))))
        {
            // A cluster may be using them, and they could not be made again.
            NetworkOptions.Load(path);
            run.Log.Info("done", $"{path} already holds valid certificates, which are kept");
            return ExitCode.Done;
        }

        var (authority, certificate, key) = Certificates.Create();
        foreach (var (name, text) in names.Zip([authority, certificate, key]))
        {
            output.Write(name, stream =>
            {
                if (name == Certificates.KeyFile && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(
                        ((FileStream)stream).SafeFileHandle,
                        UnixFileMode.UserRead | UnixFileMode.UserWrite
                    );
                }

                stream.Write(Encoding.ASCII.GetBytes(text + "\n"));
            });
        }

        run.Log.Info("done", $"wrote {path}; copy it to every machine of the cluster, and keep it secret");
        return ExitCode.Done;
    }
}
