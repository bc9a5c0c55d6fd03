using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using Akka.Cluster;
using IslandGA.Cluster.Messages;
using IslandGA.Cluster.Network;

namespace IslandGA.Cluster.Monitoring;

public sealed record MemberLine(string Address, string Role, string State);

public sealed record IslandStatus(
    string Job,
    int Island,
    string Node,
    long Generation,
    long? BestCost,
    long Children,
    long Duplicates,
    long MigrantsAccepted
);

/// <param name="Partition">-1 is the root.</param>
public sealed record PartitionStatus(string Job, int Partition, string Node, long Offered, long Stored, long Bytes);

/// <summary>What one node knows of the members, and what it is hosting.</summary>
internal sealed record NodeStatus(
    bool IsUp,
    long ArchiveBytes,
    MemberLine[] Members,
    IslandStatus[] Islands,
    PartitionStatus[] Partitions,
    Dictionary<string, JobProgress> Progress
)
{
    /// <summary>Keeps the answer within a frame.</summary>
    private const int MostLines = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(6);

    [JsonIgnore]
    public IEnumerable<MemberLine> Nodes => Members.Where(member => member.Role == Roles.Node);

    public static NodeStatus Of(NodeBoard node, Akka.Cluster.Cluster? cluster)
    {
        var state = cluster?.State;
        var members = state?.Members.Select(member => new MemberLine(
            Names.NameOf(member.Address),
            Roles.Of(member),
            state.Unreachable.Contains(member) ? "unreachable" : member.Status.ToString().ToLowerInvariant()
        ));
        var own = cluster is { IsTerminated: false } ? cluster.SelfMember.Status : MemberStatus.Removed;
        return new NodeStatus(
            own is MemberStatus.Up or MemberStatus.WeaklyUp,
            node.ArchiveBytes,
            [.. members ?? [], .. node.Drivers.Select(driver => new MemberLine(driver, Roles.Driver, "up"))],
            [.. node.Islands.Values.Take(MostLines)],
            [.. node.Partitions.Values.Take(MostLines)],
            node.Progress.ToDictionary()
        );
    }

    /// <summary>Null if the node does not answer in time, or not in a form that this version reads.</summary>
    public static async Task<NodeStatus?> AskAsync(NetworkHost host, Address node)
    {
        try
        {
            var desk = host.System.ActorSelection($"{node}/user/{Names.StatusDesk}");
            var answer = await desk.Ask<StatusAnswered>(new AskStatus(), Patience);
            return JsonSerializer.Deserialize(answer.Json, StatusJson.Default.NodeStatus);
        }
        catch (Exception error) when (error is AskTimeoutException or JsonException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, StatusJson.Default.NodeStatus);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(JobProgress))]
[JsonSerializable(typeof(NodeStatus))]
[JsonSerializable(typeof(ClusterStatus))]
internal sealed partial class StatusJson : JsonSerializerContext;
