using System.Text.RegularExpressions;
using IslandGA.Engine;

namespace IslandGA.Cli.Settings;

/// <summary>The settings that the user gave. Flags override the environment, which overrides the file.</summary>
internal sealed partial class SettingValues
{
    private readonly Dictionary<Setting, object> _values = [];

    /// <param name="used">The command's settings.</param>
    /// <param name="known">Every command's settings: one file or environment may serve several commands.</param>
    public static SettingValues Gather(
        IReadOnlyDictionary<Setting, string> flags,
        IReadOnlyDictionary<string, string> variables,
        Setting[] used,
        Setting[] known
    )
    {
        var values = new SettingValues();
        var config = flags.GetValueOrDefault(GeneralOptions.Config)
            ?? variables.GetValueOrDefault(GeneralOptions.Config.Variable);
        foreach (var (key, text, place) in string.IsNullOrEmpty(config) ? [] : SettingsFile.Read(config))
        {
            Offer(setting => setting.Name == key && setting != GeneralOptions.Config, text, $"'{key}' in {place}");
        }

        foreach (var (name, text) in variables.Where(variable => IsOurs(variable.Key)))
        {
            Offer(setting => setting.Variable == name, text, $"The variable {name}");
        }

        foreach (var (setting, text) in flags)
        {
            values.Set(setting, text, setting.Flag);
        }

        return values;

        void Offer(Func<Setting, bool> isMeant, string text, string source)
        {
            if (!known.Any(isMeant))
            {
                throw new OptionsException($"{source} is not a setting. 'islandga COMMAND --help' lists the settings.");
            }

            if (used.FirstOrDefault(isMeant) is { } setting && text.Length > 0)
            {
                values.Set(setting, text, source);
            }
        }
    }

    /// <summary>These settings, overridden by others.</summary>
    public SettingValues With(SettingValues others)
    {
        var merged = new SettingValues();
        _values.Concat(others._values).ToList().ForEach(entry => merged._values[entry.Key] = entry.Value);
        return merged;
    }

    public bool Has(Setting setting) => _values.ContainsKey(setting);

    public T Get<T>(Setting<T> setting, T fallback)
        where T : notnull => _values.TryGetValue(setting, out var value) ? (T)value : fallback;

    public T? Find<T>(Setting<T> setting)
        where T : struct => _values.TryGetValue(setting, out var value) ? (T)value : null;

    public T Require<T>(Setting<T> setting)
        where T : notnull =>
        _values.TryGetValue(setting, out var value)
            ? (T)value
            : throw new OptionsException($"{setting.Flag} {setting.Placeholder} is needed. {setting.Meaning}.");

    private static bool IsOurs(string variable) =>
        variable.StartsWith(Setting.VariablePrefix, StringComparison.Ordinal) && !ServiceLink().IsMatch(variable);

    /// <summary>
    /// Kubernetes sets these in every pod, for each Service whose name starts with islandga. None is a setting.
    /// </summary>
    [GeneratedRegex("_(SERVICE_HOST|SERVICE_PORT(_[A-Z0-9_]+)?|PORT(_[0-9]+_(TCP|UDP|SCTP)(_(PROTO|PORT|ADDR))?)?)$")]
    private static partial Regex ServiceLink();

    private void Set(Setting setting, string text, string source)
    {
        try
        {
            _values[setting] = setting.Parse(text);
        }
        catch (FormatException expected)
        {
            throw new OptionsException($"{source} is '{text}', but must be {expected.Message}.");
        }
    }
}
