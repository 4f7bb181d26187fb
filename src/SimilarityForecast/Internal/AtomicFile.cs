using System.Text;

namespace SimilarityForecast.Internal;

/// <summary>
/// Writes a file beside its place and then moves it there, so that a full disk or a cancellation leaves an earlier file whole.
/// </summary>
/// <remarks>
/// A link keeps pointing at the file, and the file keeps its permissions and its owner. A pipe or a device is written as it is.
/// </remarks>
internal static class AtomicFile
{
    /// <summary>As many as Linux follows before it takes them for a loop.</summary>
    private const int MostLinks = 40;

    private const int BufferSize = 1 << 16;

    /// <summary>Writes text, as UTF-8 without a byte-order mark unless an encoding is given.</summary>
    public static void WriteText(
        string path, Action<TextWriter> write, Encoding? encoding = null, CancellationToken cancellationToken = default) => Write(
        path,
        stream =>
        {
            using var writer = new StreamWriter(stream, encoding ?? new UTF8Encoding(false), BufferSize, leaveOpen: true);
            write(writer);
        },
        cancellationToken);

    /// <summary>Writes bytes. If <paramref name="write"/> throws or the token is cancelled, the file stays as it was.</summary>
    public static void Write(string path, Action<Stream> write, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        cancellationToken.ThrowIfCancellationRequested();
        string? target = RealPath(Path.GetFullPath(path));

        // Opening it refuses a folder or a read-only file, which a move would not.
        bool exists = target is null || Path.Exists(target) || target.StartsWith(@"\\.\", StringComparison.Ordinal);
        using (FileStream? existing = exists ? Open(path) : null)
        {
            if (existing is not null && (target is null || !IsFile(existing)))
            {
                if (existing.CanSeek)
                {
                    existing.Seek(0, SeekOrigin.End);
                }

                write(existing);
                return;
            }
        }

        string name = $".{Path.GetRandomFileName()}", draft = Path.Combine(Path.GetDirectoryName(target)!, name);
        FileStream stream;
        try
        {
            stream = Create(draft, isPrivate: exists);
        }
        catch (UnauthorizedAccessException) when (exists)
        {
            // The file may be written, but its folder may not.
            stream = Create(draft = Path.Combine(Path.GetTempPath(), name), isPrivate: true);
            name = "";
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw AboutTarget(fault, draft, path);
        }

        try
        {
            using (stream)
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            cancellationToken.ThrowIfCancellationRequested();
            if (name.Length == 0 || !TryMove(draft, target!, exists))
            {
                Overwrite(target!, draft);
            }
        }
        catch (IOException fault) when (fault.Message.Contains(draft, StringComparison.Ordinal))
        {
            throw AboutTarget(fault, draft, path);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, BufferSize);

    private static FileStream Create(string path, bool isPrivate)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = BufferSize };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    /// <summary>A device such as /dev/null passes for an empty file, except that its length cannot be set.</summary>
    private static bool IsFile(FileStream stream)
    {
        try
        {
            if (stream is { CanSeek: true, Length: 0 })
            {
                stream.SetLength(0);
            }

            return stream.CanSeek;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>Fails for a file that is mounted on its own, as in a container, or whose owner cannot be given to another.</summary>
    private static bool TryMove(string draft, string target, bool exists)
    {
        try
        {
            if (exists && OperatingSystem.IsWindows())
            {
                File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
                return true;
            }

            if (exists && !OperatingSystem.IsWindows())
            {
                if (!FileOwner.TryCopy(target, draft))
                {
                    return false;
                }

                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
            return true;
        }
        catch (Exception fault) when (exists && fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>
    /// Copies over a file that cannot be replaced. What lies past its end goes first, so that a full disk shows before anything is lost.
    /// </summary>
    private static void Overwrite(string target, string draft)
    {
        using FileStream source = File.OpenRead(draft);
        using var file = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0);
        long length = file.Length;
        try
        {
            source.Position = file.Position = length;
            source.CopyTo(file);
        }
        catch (IOException)
        {
            file.SetLength(length);
            throw;
        }

        source.Position = file.Position = 0;
        source.CopyTo(file);
        file.SetLength(source.Length);
    }

    /// <summary>A full path with its links followed; null if it leads to something that a process has open, as /dev/stdout does.</summary>
    private static string? RealPath(string path)
    {
        string real = Path.GetPathRoot(path)!;
        var parts = new Stack<string>(PartsFromLast(path[real.Length..]));
        for (int links = 0; parts.TryPop(out string? part);)
        {
            if (real == "/dev/fd" || (real.StartsWith("/proc/", StringComparison.Ordinal) && Path.GetFileName(real) == "fd"))
            {
                return null;
            }

            string next = Path.GetFullPath(Path.Combine(real, part));
            if (new FileInfo(next).LinkTarget is not string link)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException($"'{path}' is a loop of links; give a file.");
            }

            string root = Path.GetPathRoot(link) ?? "";
            real = root.Length > 0 ? root : real;
            foreach (string step in PartsFromLast(link[root.Length..]))
            {
                parts.Push(step);
            }
        }

        return Path.EndsInDirectorySeparator(path) ? throw new IOException($"'{path}' names a folder; give a file in it.") : real;

        static IEnumerable<string> PartsFromLast(string relative) =>
            Enumerable.Reverse(
                relative.Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The same fault, naming the file that the user asked for.</summary>
    private static Exception AboutTarget(Exception fault, string draft, string path)
    {
        string message = fault.Message.Replace(draft, path, StringComparison.Ordinal);
        return fault switch
        {
            DirectoryNotFoundException => new DirectoryNotFoundException(message),
            UnauthorizedAccessException => new UnauthorizedAccessException(message),
            _ => new IOException(message, fault.HResult),
        };
    }
}
