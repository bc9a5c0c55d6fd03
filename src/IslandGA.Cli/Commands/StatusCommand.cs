using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Monitoring;
using IslandGA.Engine.Files;

namespace IslandGA.Cli.Commands;

internal static class StatusCommand
{
    private static readonly Setting<bool> Json = new(
        NetworkOptions.Group,
        "json",
        "",
        "Print JSON instead of tables",
        Values.Switch
    );

    public static readonly CommandSpec Spec = new(
        "status",
        "Shows a cluster's members, jobs, islands and partitions.",
        Operands.None,
        [.. NetworkOptions.All, Json],
        ["status --cluster 127.0.0.1:4053", "status --cluster alpha:4053 --listen 0.0.0.0 --tls certs --json"],
        RunAsync
    );

    private static async Task<ExitCode> RunAsync(Invocation run)
    {
        run.Settings.Require(NetworkOptions.Cluster);
        var status = await ClusterStatus
            .FetchAsync(NetworkOptions.Read(run.Settings), run.Log)
            .WaitAsync(run.Interrupt);
        run.Terminal.Out.WriteLine(run.Settings.Get(Json, false) ? status.ToJson() : Tables(status));
        return ExitCode.Done;
    }

    private static string Tables(ClusterStatus status) =>
        string.Join(
            "\n\n",
            Table("MEMBER ROLE STATE", status.Members, member => [member.Address, member.Role, member.State]),
            Table("JOB ISLANDS BEST CHILDREN STORED", status.Jobs, job =>
                [job.Job, job.Islands, job.BestCost, job.Children, job.Stored]
            ),
            Table("JOB PHASE LEFT PAGES SETTLED SURE SECONDS-LEFT", status.Jobs, job =>
                ProgressOf(job.Job, job.Progress)
            ),
            Table("JOB ISLAND NODE GENERATION BEST MIGRANTS", status.Islands, one =>
                [one.Job, one.Island, one.Node, one.Generation, one.BestCost, one.MigrantsAccepted]
            ),
            Table("JOB PARTITION NODE STORED BYTES", status.Partitions, one =>
                [one.Job, one.Partition < 0 ? "root" : one.Partition, one.Node, one.Stored, one.Bytes]
            )
        );

    private static object?[] ProgressOf(string job, JobProgress? now) =>
        [
            job,
            now?.Phase,
            $"{now?.WorkLeft:0%}",
            now?.Pages,
            now?.PagesSettled,
            $"{now?.SureShare:0%}",
            now?.SecondsLeft,
        ];

    private static string Table<T>(string header, T[] items, Func<T, object?[]> cellsOf)
    {
        string[][] rows =
        [
            header.Split(' '),
            .. items.Select(item => Array.ConvertAll(cellsOf(item), cell => RunLog.Printable($"{cell}"))),
        ];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length) + 2).ToArray();
        return string.Join(
            '\n',
            rows.Select(row => string.Concat(row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd())
        );
    }
}
