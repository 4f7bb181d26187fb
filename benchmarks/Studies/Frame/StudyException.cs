namespace Studies.Frame;

/// <summary>Bad input or a failed check. The command prints the message and exits with 1.</summary>
internal sealed class StudyException(string message) : Exception(message);
