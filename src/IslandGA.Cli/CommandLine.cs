using System.CommandLine;
using IslandGA.Cli.Commands;
using IslandGA.Cli.Settings;
using IslandGA.Cli.Terminals;
using IslandGA.Cluster.Logging;
using IslandGA.Cluster.Network;
using IslandGA.Core;
using IslandGA.Engine;
using IslandGA.Engine.Contract;
using IslandGA.Imaging;

namespace IslandGA.Cli;

/// <summary>From arguments to an exit code.</summary>
internal static class CommandLine
{
    public static readonly CommandSpec[] Commands =
    [
        DemoCommand.Spec,
        ExtractCommand.Spec,
        SolveCommand.Spec,
        ReviewCommand.Spec,
        VerdictsCommand.Spec,
        ShredCommand.Spec,
        ScoreCommand.Spec,
        BenchCommand.Spec,
        NodeCommand.Spec,
        StatusCommand.Spec,
        CertsCommand.Spec,
    ];

    /// <summary>It is worded beforehand, as there may be no room to do so then.</summary>
    public static readonly string LackOfMemory =
        "There is too little memory for this job; this process may use "
        + $"{GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MB. "
        + "Give it or its nodes more. What it had finished is kept, and the same command goes on from there.";

    public static async Task<ExitCode> RunAsync(string[] arguments, Terminal terminal, CancellationToken interrupt)
    {
        var log = new RunLog(terminal.Error.WriteLine);
        try
        {
            var command = Commands.FirstOrDefault(command => command.Name == arguments.FirstOrDefault());
            if (command is null || arguments.TakeWhile(argument => argument != "--").Any(Help.IsAskedFor))
            {
                return Explain(command, arguments, terminal);
            }

            var (operands, flags) = Parse(command, arguments[1..]);
            var settings = SettingValues.Gather(
                flags,
                terminal.Variables,
                command.Settings,
                [.. Commands.SelectMany(other => other.Settings)]
            );
            var invocation = new Invocation(operands, settings, terminal, interrupt);
            log = invocation.Log;
            return await command.Run(invocation);
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error.IsLackOfMemory())
        {
            log.Write(Severity.Error, "error", LackOfMemory);
            return ExitCode.Memory;
        }
        catch (Exception error)
        {
            var code = error switch
            {
                OptionsException => ExitCode.Usage,
                InputException => ExitCode.Input,
                OutputException => ExitCode.Output,
                ClusterException => ExitCode.Cluster,
                _ => ExitCode.Bug,
            };
            log.Write(
                Severity.Error,
                "error",
                code == ExitCode.Bug ? $"This is a bug in islandga {Release.Version}: {error}" : error.Message
            );
            return code;
        }
    }

    private static ExitCode Explain(CommandSpec? command, string[] arguments, Terminal terminal)
    {
        if (arguments is ["--version"])
        {
            terminal.Out.WriteLine(Release.Version);
        }
        else if (arguments.Length == 0)
        {
            terminal.Error.Write(Help.Overview(Commands));
        }
        else if (command is not null || Help.IsAskedFor(arguments[0]))
        {
            terminal.Out.Write(command is null ? Help.Overview(Commands) : Help.For(command));
        }
        else
        {
            var names = string.Join(", ", Commands.Select(known => known.Name));
            throw new OptionsException($"'{arguments[0]}' is not a command. The commands are {names}.");
        }

        return arguments.Length == 0 ? ExitCode.Usage : ExitCode.Done;
    }

    private static (string[] Operands, Dictionary<Setting, string> Flags) Parse(CommandSpec spec, string[] arguments)
    {
        var operands = new Argument<string[]>("operands");
        var options = spec.Settings.ToDictionary(
            setting => setting,
            Option (setting) => setting.IsSwitch ? new Option<bool>(setting.Flag) : new Option<string>(setting.Flag)
        );
        var command = new Command(spec.Name) { operands };
        options.Values.ToList().ForEach(command.Add);
        var result = command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var given = result.Errors.Count > 0 ? [] : result.GetValue(operands) ?? [];
        var fault = result.Errors.Count > 0 ? result.Errors[0].Message : FaultOf(given, spec, arguments);
        if (fault is not null)
        {
            throw new OptionsException($"{fault} See 'islandga {spec.Name} --help'.");
        }

        var flags = new Dictionary<Setting, string>();
        foreach (var (setting, option) in options)
        {
            if (result.GetResult(option) is { Implicit: false } found)
            {
                flags[setting] = found.Tokens is [var token, ..] ? token.Value : "true";
            }
        }

        return (given, flags);
    }

    private static string? FaultOf(string[] operands, CommandSpec spec, string[] arguments)
    {
        // The parser takes an option that it does not know for an operand.
        var beforeDashes = operands.Intersect(arguments.TakeWhile(argument => argument != "--"));
        if (beforeDashes.FirstOrDefault(operand => operand.StartsWith('-')) is { } unknown)
        {
            return $"{spec.Name} has no option {unknown}.";
        }

        if (operands.Length < spec.Operands.Least)
        {
            return $"{spec.Name} needs {spec.Operands.Name}.";
        }

        return operands.Length > spec.Operands.Most
            ? $"{spec.Name} does not expect '{operands[spec.Operands.Most]}'."
            : null;
    }
}
