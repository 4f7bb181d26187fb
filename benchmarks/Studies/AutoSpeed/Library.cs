using System.Reflection;
using System.Runtime.Loader;

namespace Studies.AutoSpeed;

/// <summary>A build of the core that does jobs in this process.</summary>
internal sealed class Library
{
    private readonly Type _workloads;

    private Library(string name, Type workloads) => (Name, _workloads) = (name, workloads);

    public static Library Today { get; } = new("AutoKnn", typeof(Workloads));

    public string Name { get; }

    /// <summary>Loads a second copy of <see cref="Workloads"/>, which is bound to the core in a folder.</summary>
    public static Library In(string folder, string name)
    {
        Assembly copy = new FolderContext(folder).LoadFromAssemblyPath(typeof(Workloads).Assembly.Location);
        return new(name, copy.GetType(typeof(Workloads).FullName!, throwOnError: true)!);
    }

    /// <summary>Makes some number of a job's forecasts.</summary>
    public Timed[] Run(Job job, int count)
    {
        var workload = _workloads.GetMethod(job.Workload)!.CreateDelegate<Func<PlainSeries[], int, int, int, Timed[]>>();
        return workload(job.Series, job.Period, job.Horizon, count);
    }

    private sealed class FolderContext(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string path = Path.GetFullPath(Path.Combine(folder, $"{assemblyName.Name}.dll"));
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
}
