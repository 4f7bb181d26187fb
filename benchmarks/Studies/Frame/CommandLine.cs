using System.CommandLine;
using System.CommandLine.Parsing;
using Spectre.Console;
using Studies.Data;

namespace Studies.Frame;

/// <summary>Turns arguments into a study's run, and whatever stops it into one line and an exit code.</summary>
internal sealed class CommandLine(IReadOnlyList<Study> studies, TextWriter output, TextWriter error)
{
    private const int Failed = 1;
    private const int Cancelled = 130;

    private readonly Argument<string?> _data = new("data")
    {
        Description = "The folder that holds competitions, tasks, icmc and hybrid",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _output = new("--output")
    {
        Description = "Where the tables go, in a folder for each study",
        DefaultValueFactory = _ => Path.Combine("artifacts", "studies"),
        Recursive = true,
    };

    private readonly Option<int?> _threads = new("--threads") { Description = "The most threads to use [default: every core]", Recursive = true };

    public async Task<int> RunAsync(string[] args, CancellationToken cancellationToken = default)
    {
        var root = new RootCommand("Reruns the experiments behind SimilarityForecast, and writes Markdown and CSV tables.") { _output, _threads };
        foreach (Study study in studies)
        {
            var command = new Command(study.Name, study.Description) { _data };
            study.Options.ToList().ForEach(command.Add);
            command.SetAction((arguments, token) => Task.Run(() => Run(study, arguments, token), CancellationToken.None).WaitAsync(token));
            root.Add(command);
        }

        ParseResult parsed = root.Parse(args is [] ? ["--help"] : args);
        if (parsed.Errors is [{ SymbolResult: OptionResult { Option: Option<int> or Option<int?>, Tokens: [var word] } number }, ..])
        {
            return Stop(Failed, $"{number.Option.Name} is '{word.Value}', but it must be a whole number of at most 9 digits.");
        }

        if (parsed.Errors.Count > 0)
        {
            return Stop(Failed, parsed.CommandResult.Command == root && parsed.UnmatchedTokens is [string name, ..]
                ? $"There is no study '{name}'; use one of {string.Join(", ", studies.Select(study => study.Name))}."
                : parsed.Errors[0].Message);
        }

        try
        {
            var configuration = new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false };
            return await parsed.InvokeAsync(configuration, cancellationToken);
        }
        catch (Exception exception) when (Cause(exception) is OperationCanceledException)
        {
            return Stop(Cancelled, "Cancelled.");
        }
        catch (Exception exception) when (Cause(exception) is StudyException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            return Stop(Failed, Cause(exception).Message);
        }
    }

    private static Exception Cause(Exception exception) =>
        exception is AggregateException { InnerException: { } inner } ? Cause(inner) : exception;

    private void Run(Study study, ParseResult arguments, CancellationToken cancellationToken)
    {
        int? threads = arguments.GetValue(_threads);
        if (threads < 1)
        {
            throw new StudyException($"--threads is {threads}, but it must be 1 or more.");
        }

        DataFolder? data = arguments.GetValue(_data) is { } path ? new DataFolder(path) : null;
        var report = new Report(Path.Combine(arguments.GetRequiredValue(_output), study.Name), study.Description, output);
        IAnsiConsole status = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) });
        study.Run(new StudyContext(arguments, data, report, status) { MaxDegreeOfParallelism = threads, CancellationToken = cancellationToken });
        error.WriteLine($"Wrote {report.Folder}");
    }

    private int Stop(int exitCode, string message)
    {
        error.WriteLine(message.ReplaceLineEndings(" "));
        return exitCode;
    }
}
