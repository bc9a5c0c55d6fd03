using System.Net.Sockets;
using Akka.Actor;
using Akka.Hosting;
using Akka.Remote.Transport.DotNetty;
using IslandGA.Cluster.Logging;
using IslandGA.Core;
using IslandGA.Core.Logging;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace IslandGA.Cluster.Network;

/// <summary>An actor system on the network. Disposing of it leaves the cluster gracefully.</summary>
internal sealed class NetworkHost(IHost host) : IAsyncDisposable
{
    public ActorSystem System { get; } = host.Services.GetRequiredService<ActorSystem>();

    public ActorRegistry Actors { get; } = host.Services.GetRequiredService<ActorRegistry>();

    public Akka.Cluster.Cluster Cluster => Akka.Cluster.Cluster.Get(System);

    /// <param name="isMember">True for a node. Drivers and <c>status</c> only call on the members.</param>
    public static async Task<NetworkHost> StartAsync(
        NetworkSettings network,
        bool isMember,
        int cores,
        ILogger log,
        Action<AkkaConfigurationBuilder> addActors
    )
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Logging.AddProvider(new AkkaChatter(log));
        builder.Services.AddAkka(AkkaSettings.SystemName, akka =>
        {
            akka.AddHocon(AkkaSettings.Common(cores), HoconAddMode.Prepend)
                .AddHocon(AkkaSettings.Networked(network, isMember), HoconAddMode.Prepend);
            if (log.IsEnabled(LogLevel.Debug))
            {
                akka.ConfigureLoggers(loggers =>
                    loggers.ClearLoggers().AddLoggerFactory().LogLevel = Akka.Event.LogLevel.InfoLevel
                );
            }

            if (network.Tls is { } tls)
            {
                akka.AddSetup(
                    new DotNettySslSetup(
                        tls.Own,
                        suppressValidation: false,
                        requireMutualAuthentication: true,
                        (peer, _, address, _, _) => Admits(tls, peer, address, log)
                    )
                );
            }

            addActors(akka);
        });

        var host = builder.Build();
        try
        {
            await host.StartAsync();
            return new NetworkHost(host);
        }
        catch (Exception error) when (error.GetBaseException() is SocketException cause)
        {
            host.Dispose();
            throw new ClusterException(
                $"{OptionNames.Listen} {network.Listen} cannot be used: {cause.Message}.",
                error
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await System.Terminate();
        host.Dispose();
    }

    private static bool Admits(
        Certificates tls,
        System.Security.Cryptography.X509Certificates.X509Certificate2? peer,
        string address,
        ILogger log
    )
    {
        var isTrusted = tls.Trusts(peer);
        if (!isTrusted)
        {
            log.Warn(
                "tls",
                "a peer was refused: its certificate is not from this cluster's authority",
                ("peer", address)
            );
        }

        return isTrusted;
    }

    /// <summary>The default lifetime would take over Ctrl-C and SIGTERM.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
