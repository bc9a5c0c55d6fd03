#nullable enable

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// Writes one file with the notices of every package that is shipped, and fails for one whose terms it cannot find.
/// MSBuild compiles this against .NET Standard 2.0.
/// </summary>
public sealed class GatherNotices : Task
{
    private static readonly Regex NameOfNotice = new("^(licen[cs]e|copying|notice|third)", RegexOptions.IgnoreCase);
    private static readonly string Rule = new('=', 78);

    /// <summary>Many packages share a text, which is written once.</summary>
    private readonly List<(string Title, string Body)> _texts = [];

    /// <summary>The files that are shipped. Those from a package have a PathInPackage.</summary>
    [Required]
    public ITaskItem[] Shipped { get; set; } = [];

    /// <summary>The notices of what comes from no package.</summary>
    [Required]
    public string[] Others { get; set; } = [];

    /// <summary>Holds <c>licences</c>, by their SPDX names, and <c>packages</c>, for what those leave out.</summary>
    [Required]
    public string Folder { get; set; } = "";

    [Required]
    public string Output { get; set; } = "";

    public override bool Execute()
    {
        var file = new StringBuilder("IslandGA comes with the works below. The texts that they refer to follow.\n\n");
        var packages = Shipped
            .Where(item => item.GetMetadata("PathInPackage") != "")
            .Select(item => ManifestAbove(item.GetMetadata("FullPath")))
            .Distinct()
            .OrderBy(manifest => manifest, StringComparer.OrdinalIgnoreCase);
        foreach (var manifest in packages)
        {
            file.Append(EntryOf(manifest));
        }

        file.Append($"Parts that come from no package\n  {Cite("", Others)}\n");
        foreach (var (number, (title, body)) in _texts.Select((text, index) => (index + 1, text)))
        {
            file.Append($"\n{Rule}\n[{number}] {title}\n{Rule}\n\n{body}\n");
        }

        File.WriteAllText(Output, file.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string ManifestAbove(string path)
    {
        var folder = Path.GetDirectoryName(path);
        return Directory.GetFiles(folder, "*.nuspec").FirstOrDefault() ?? ManifestAbove(folder);
    }

    private string EntryOf(string manifest)
    {
        var fields = XDocument.Load(manifest).Descendants().ToLookup(element => element.Name.LocalName);
        string? Field(string name) => fields[name].FirstOrDefault()?.Value;
        var id = Field("id") ?? "";
        var named = fields["license"].Where(licence => licence.Attribute("type")?.Value == "expression");
        var standard = named.Select(licence => Path.Combine(Folder, "licences", $"{licence.Value}.txt")).ToArray();
        string[] own = [.. NoticesBeside(manifest), .. SupplementsOf(id)];
        if (!standard.All(File.Exists) || standard.Length + own.Length == 0)
        {
            Log.LogError($"The licence of {id} is not known. Add its text to {Folder}, under licences or packages.");
            return "";
        }

        var holder = Field("copyright") is { Length: > 0 } copyright ? copyright : $"By {Field("authors")}";
        return $"{id} {Field("version")}\n  {holder}\n  {Cite("", standard)}{Cite($"{id}: ", own)}\n\n";
    }

    private static IEnumerable<string> NoticesBeside(string manifest) =>
        Directory.GetFiles(Path.GetDirectoryName(manifest)).Where(path => NameOfNotice.IsMatch(Path.GetFileName(path)));

    /// <summary>A folder serves the package of its name, and those whose names go on from there.</summary>
    private IEnumerable<string> SupplementsOf(string id) =>
        Directory
            .GetDirectories(Path.Combine(Folder, "packages"))
            .Where(folder => $"{id}.".StartsWith($"{Path.GetFileName(folder)}.", StringComparison.OrdinalIgnoreCase))
            .SelectMany(Directory.GetFiles);

    /// <summary>Takes in the texts that are new, and returns the numbers of all.</summary>
    private string Cite(string owner, IEnumerable<string> paths)
    {
        var numbers = new StringBuilder();
        foreach (var path in paths.OrderBy(path => path, StringComparer.Ordinal))
        {
            var body = File.ReadAllText(path).Replace("\r", "").Trim('\n');
            if (!_texts.Exists(text => text.Body == body))
            {
                _texts.Add((owner + Path.GetFileNameWithoutExtension(path), body));
            }

            numbers.Append($"[{_texts.FindIndex(text => text.Body == body) + 1}]");
        }

        return numbers.ToString();
    }
}
