using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Threading.Channels;

namespace Cluster;

/// <summary>A process that this one started, and ends.</summary>
internal sealed class Child : IDisposable
{
    private const int LinesKept = 40;

    private readonly Process _process;
    private readonly Channel<string> _output = Channel.CreateUnbounded<string>();
    private readonly ConcurrentQueue<string> _latest = [];
    private readonly PosixSignalRegistration[] _onSignal;
    private int _openStreams = 2;

    public Child(string program, params string[] arguments)
        : this(new ProcessStartInfo(program, arguments))
    {
    }

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _onSignal = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal => PosixSignalRegistration.Create(signal, _ => Kill()));
        _process.ErrorDataReceived += (_, line) => Hear(line.Data);
        _process.OutputDataReceived += (_, line) => Hear(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Far longer than anything takes, so that only a hang on a slow machine runs into it.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(10);

    public int Id => _process.Id;

    /// <summary>The line with which it said that it is ready.</summary>
    public string Greeting { get; set; } = "";

    public TimeSpan ProcessorTime => _process.TotalProcessorTime;

    /// <summary>The last that it wrote, for the report of a failure.</summary>
    public string Latest => $"Process {Id} wrote:\n{string.Join('\n', _latest)}";

    /// <summary>The next line of output that holds a text; null if the process ends first.</summary>
    public async Task<string?> Await(string text) =>
        await _output.Reader.ReadAllAsync().FirstOrDefaultAsync(line => line.Contains(text, StringComparison.Ordinal)).AsTask().WaitAsync(Patience);

    public void Tell(string line) => _process.StandardInput.WriteLine(line);

    /// <summary>Ends it and the processes that it started, by their ids, with no chance to finish anything.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Array.ForEach(_onSignal, registration => registration.Dispose());
        Kill();
        _process.Dispose();
    }

    /// <summary>Takes a line of either stream, or null at the end of one.</summary>
    private void Hear(string? line)
    {
        if (line is null)
        {
            _ = Interlocked.Decrement(ref _openStreams) == 0 && _output.Writer.TryComplete();
            return;
        }

        _output.Writer.TryWrite(line);
        _latest.Enqueue(line);
        if (_latest.Count > LinesKept)
        {
            _latest.TryDequeue(out _);
        }
    }
}
