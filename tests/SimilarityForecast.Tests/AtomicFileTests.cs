using System.Diagnostics;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_failure_or_a_cancellation_leaves_the_earlier_file_and_nothing_else()
    {
        using var cancellation = new CancellationTokenSource();
        Write(In("a"), "earlier");

        Assert.All(["a", "new"], name => Assert.Throws<IOException>(() => AtomicFile.Write(In(name), stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        })));
        Assert.Throws<OperationCanceledException>(() => AtomicFile.Write(In("a"), _ => cancellation.Cancel(), cancellation.Token));

        Assert.Equal("earlier", File.ReadAllText(In("a")));
        Assert.Equal([In("a")], Directory.GetFileSystemEntries(_folder));
    }

    [Fact]
    public void An_error_names_the_file_that_was_asked_for()
    {
        Assert.Contains(In("none", "a.csv"), Assert.Throws<DirectoryNotFoundException>(() => Write(In("none", "a.csv"), "")).Message);
        Assert.Throws<UnauthorizedAccessException>(() => Write(_folder, ""));
    }

    [Fact]
    public void Links_and_permissions_stay()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        Directory.CreateSymbolicLink(In("short"), Directory.CreateDirectory(In("deep", "er")).FullName);
        File.CreateSymbolicLink(In("deep", "er", "link"), "../a");
        File.CreateSymbolicLink(In("loop"), "loop");

        Write(In("short", "link"), "first and longer");
        File.SetUnixFileMode(In("deep", "a"), Mode);
        Write(In("short", "link"), "second");

        Assert.Equal(("second", Mode), (File.ReadAllText(In("deep", "a")), File.GetUnixFileMode(In("deep", "a"))));
        Assert.Equal("../a", new FileInfo(In("deep", "er", "link")).LinkTarget);
        Assert.Throws<IOException>(() => Write(In("loop"), ""));
    }

    [Fact]
    public async Task A_pipe_and_an_open_descriptor_are_written_as_they_are()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        await Process.Start("mkfifo", [In("pipe")]).WaitForExitAsync();
        Task<string> piped = Task.Run(() => File.ReadAllText(In("pipe")));
        using var log = new FileStream(In("log"), FileMode.Create, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        log.Write("head "u8);

        Write(In("pipe"), "through");
        Write($"/dev/fd/{log.SafeFileHandle.DangerousGetHandle()}", "tail");

        Assert.Equal("through", await piped);
        log.Position = 0;
        Assert.Equal("head tail", await new StreamReader(log).ReadToEndAsync());
    }

    private static void Write(string path, string text) => AtomicFile.WriteText(path, writer => writer.Write(text));

    private string In(params string[] names) => Path.Combine([_folder, .. names]);
}
