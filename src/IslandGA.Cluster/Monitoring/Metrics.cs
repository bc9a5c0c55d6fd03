using System.Globalization;
using System.Text;

namespace IslandGA.Cluster.Monitoring;

/// <summary>A node's status in Prometheus's text format.</summary>
internal static class Metrics
{
    public static string Of(NodeStatus status)
    {
        var text = new StringBuilder();
        void AddType(string name, string type) =>
            text.Append(CultureInfo.InvariantCulture, $"# TYPE islandga_{name} {type}\n");
        void AddSample(string name, long value) =>
            text.Append(CultureInfo.InvariantCulture, $"islandga_{name} {value}\n");

        void AddOfNode(string name, long value)
        {
            AddType(name, "gauge");
            AddSample(name, value);
        }

        void AddOfIslands(string name, string type, Func<IslandStatus, long> valueOf)
        {
            AddType(name, type);
            foreach (var island in status.Islands.Where(island => island.BestCost is not null))
            {
                AddSample($"{name}{{job_name=\"{island.Job}\",island=\"{island.Island}\"}}", valueOf(island));
            }
        }

        AddOfNode("up", status.IsUp ? 1 : 0);
        AddOfNode("members", status.Members.Length);
        AddOfNode("archive_bytes", status.ArchiveBytes);
        AddOfNode("partitions", status.Partitions.Length);
        AddOfNode("heap_bytes", GC.GetTotalMemory(forceFullCollection: false));
        AddOfIslands("best_cost", "gauge", island => island.BestCost!.Value);
        AddOfIslands("generations_total", "counter", island => island.Generation);
        AddOfIslands("children_total", "counter", island => island.Children);
        AddOfIslands("duplicates_total", "counter", island => island.Duplicates);
        AddOfIslands("migrants_accepted_total", "counter", island => island.MigrantsAccepted);
        return text.ToString();
    }
}
