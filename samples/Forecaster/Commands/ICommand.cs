using System.CommandLine;
using Forecaster.Output;

namespace Forecaster.Commands;

/// <summary>Something that the app does with the chosen series.</summary>
internal interface ICommand
{
    /// <summary>What its progress bar is labelled.</summary>
    string Activity { get; }

    /// <summary>The options that only this command has.</summary>
    Option[] Options { get; }

    Outcome Run(ParseResult arguments, IProgress<double> progress, CancellationToken cancellationToken);
}
