using System.Diagnostics;
using Fleet;
using Npgsql;

namespace Cluster;

/// <summary>A PostgreSQL with the fleet's schema, its files in a temporary folder, on a free port of the loopback address.</summary>
internal sealed class Postgres : IDisposable
{
    private const string Role = "fleet";

    /// <summary>Debian keeps the server's programs off the PATH.</summary>
    private const string DebianFolder = "/usr/lib/postgresql";

    /// <summary>Root's own temporary folder may be closed to the user that the server runs as.</summary>
    private static readonly string Temporary = Environment.IsPrivilegedProcess ? "/tmp" : Path.GetTempPath();

    private readonly string _folder = Path.Combine(Temporary, $"fleet-postgres-{Guid.NewGuid():N}");
    private readonly string _password = $"{Guid.NewGuid():N}";

    public string Connection { get; private set; } = "";

    /// <summary>Makes the database's files.</summary>
    public async Task Create()
    {
        // The server's user must read the password, for as long as this takes.
        string passwordFile = $"{_folder}.password";
        await File.WriteAllTextAsync(passwordFile, _password);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(passwordFile, UnixFileMode.UserRead | (Environment.IsPrivilegedProcess ? UnixFileMode.OtherRead : 0));
        }

        using FileStream removal = new(passwordFile, FileMode.Open, FileAccess.Read, FileShare.Read, 1, FileOptions.DeleteOnClose);
        using Child initdb = Run(
            "initdb", "--pgdata", _folder, "--username", Role, "--pwfile", passwordFile, "--auth", "scram-sha-256",
            "--encoding", "UTF8", "--no-locale", "--no-sync");
        _ = await initdb.Await("Success") ?? throw new InvalidOperationException(initdb.Latest);
    }

    /// <summary>Starts the server on the files that are there.</summary>
    public Child Start()
    {
        int port = new Ports().Silo;
        Connection = $"Host=127.0.0.1;Port={port};Username={Role};Password={_password};Database=postgres;Maximum Pool Size=20;Timeout=60";
        return Run("postgres", "-D", _folder, "-p", $"{port}", "-c", "listen_addresses=127.0.0.1", "-c", "unix_socket_directories=");
    }

    /// <summary>Runs a script that lies beside this program.</summary>
    public Task Apply(string script) => Query(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, script)));

    public async Task<object?> Query(string sql)
    {
        await using var source = NpgsqlDataSource.Create(Connection);
        await using NpgsqlCommand command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }

    public void Dispose()
    {
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static Child Run(string program, params string[] arguments)
    {
        string[] versions = Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder) : [];
        string path = versions.Select(version => Path.Combine(version, "bin", program)).Where(File.Exists).Max() ?? program;

        // PostgreSQL refuses to run as root.
        return new(new ProcessStartInfo(path, arguments)
        {
            UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
            WorkingDirectory = Temporary,
            Environment = { ["LC_ALL"] = "C" },
        });
    }
}
