using System.CommandLine;

namespace Studies.Frame;

/// <summary>An experiment that one command reruns.</summary>
/// <param name="Name">The command, and the folder that its tables go to.</param>
/// <param name="Description">One line for the help.</param>
/// <param name="Run">Reads the data, measures and reports.</param>
internal sealed record Study(string Name, string Description, Action<StudyContext> Run)
{
    /// <summary>Options of this study alone; <see cref="StudyContext.ValueOf"/> reads them.</summary>
    public IReadOnlyList<Option> Options { get; init; } = [];
}
