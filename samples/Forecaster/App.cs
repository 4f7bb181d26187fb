using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Forecaster.Commands;
using Forecaster.Input;
using Forecaster.Output;
using Forecaster.Settings;

namespace Forecaster;

/// <summary>Turns arguments into a command's run, and whatever stops it into one line and an exit code.</summary>
internal static class App
{
    private const int Failed = 1;
    private const int Cancelled = 130;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellationToken = default)
    {
        // Arguments and results mean the same on every machine.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        var input = new InputOptions(terminal.Input);
        var predictors = new PredictorOptions();
        var output = new OutputOptions();
        var root = new RootCommand("Forecasts a series from the moments in its past that look like now, and shows which ones it used.");
        var compare = new Command("backtest", "Compare predictors on the latest values of the series, which they have not seen.") { input.File };
        var similar = new Command("similar", "List the stretches most like a chosen one, with what followed each.") { input.File };
        root.Add(input.File);
        root.Add(compare);
        root.Add(similar);
        foreach (Option option in (Option[])[.. input.All, .. predictors.All, .. output.All, .. input.Reading.All])
        {
            option.Recursive = true;
            root.Add(option);
        }

        Attach(root, new ForecastCommand(input, predictors));
        Attach(compare, new BacktestCommand(input, predictors));
        Attach(similar, new SimilarCommand(input, predictors));
        try
        {
            ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            CheckSyntax(parsed, input);
            int exitCode = await parsed.InvokeAsync(
                new() { Output = terminal.Results, Error = terminal.Messages, EnableDefaultExceptionHandler = false }, cancellationToken);
            terminal.Results.Flush();
            return exitCode;
        }
        catch (OperationCanceledException)
        {
            terminal.Say("Cancelled.");
            return Cancelled;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException || (error as AggregateException)?.InnerException is OutOfMemoryException)
        {
            terminal.Say("The work does not fit in memory; use a shorter --horizon, fewer series or a shorter file.");
            return Failed;
        }
        catch (Exception error) when (Refusal.Is(error))
        {
            terminal.Say(error is Refusal ? error.Message : input.Reading.Reword(Refusal.Reason(error)));
            return Failed;
        }

        void Attach(Command command, ICommand handler)
        {
            Array.ForEach(handler.Options, command.Add);
            command.SetAction((arguments, token) => Task.Run(() => Run(handler, arguments, token), token));
        }

        int Run(ICommand handler, ParseResult arguments, CancellationToken token)
        {
            // Nothing is said until the files are written, so that a refusal is the only line.
            Destination destination = output.Read(arguments, arguments.GetValue(input.File));
            Outcome outcome = terminal.WithProgress(handler.Activity, progress => handler.Run(arguments, progress, token), token);
            destination.Deliver(outcome, terminal, token);
            return outcome.Failures.Count == 0 ? 0 : Failed;
        }
    }

    private static void CheckSyntax(ParseResult parsed, InputOptions input)
    {
        // The parser takes a mistyped option for the file, and accepts a forecast's own options in front of another command.
        IEnumerable<string> loose = parsed.GetResult(input.File)?.Tokens.Select(token => token.Value).Where(word => word != InputOptions.StandardInput) ?? [];
        IEnumerable<string> foreign = parsed.RootCommandResult.Command.Options
            .Where(option => !option.Recursive && parsed.CommandResult != parsed.RootCommandResult && parsed.Has(option))
            .Select(option => option.Name);
        if (loose.Concat(parsed.UnmatchedTokens).Concat(foreign).FirstOrDefault(word => word.StartsWith('-')) is string unknown)
        {
            throw new Refusal($"{unknown} is not an option of this command; --help lists them.");
        }

        // The parser's own message would name a .NET type.
        foreach (ParseError error in parsed.Errors)
        {
            if (error.SymbolResult is OptionResult { Option: (Option<int?> or Option<long?>) and var option, Tokens: [var token] })
            {
                throw new Refusal($"{option.Name} is '{token.Value}', but it must be a whole number of at most {(option is Option<int?> ? 9 : 18)} digits.");
            }
        }

        if (parsed.Errors is [var first, ..])
        {
            throw new Refusal($"{first.Message} See --help.");
        }
    }
}
