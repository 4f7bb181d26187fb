using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Builds a table's tree once it will pay, and gives it up where it does not prune.</summary>
/// <remarks>
/// Costs are counted, not timed, in the time that reading one leaf takes. Searches at the same time may lose each other's counts and hints,
/// which changes only the work. One of them builds, while the others go on scanning.
/// </remarks>
internal sealed class TreeKeeper(WindowTable table, CorrelationScreen? screen)
{
    /// <summary>Ten axes say little of a longer window, and finding them would take much memory.</summary>
    public const int LongestWindow = 1024;

    /// <summary>Scans must have cost so many builds before the first try, and so many times more after each failure.</summary>
    private const double FirstPatience = 0.5, BackOff = 5;

    /// <summary>How many times faster than a scan a tree must promise to be: until scans have cost ten builds, and after that.</summary>
    private const int EarlyGain = 5, LateGain = 2;

    /// <summary>A trial tree holds one window in so many, but enough to tell pruning from chance, and for picks that keep apart to have a choice.</summary>
    private const int TrialShare = 36, SmallestTrial = 2048, ChoicesPerPick = 16;

    private const int TrialQueries = 16;

    /// <summary>A tree may lose the cost of so many scans in a row.</summary>
    private const int MostCredit = 32;

    /// <summary>What the shortest search through a tree costs.</summary>
    private const int LeastWork = 64;

    [ThreadStatic]
    private static Probe? t_probe;

    private readonly Hints _hints = new();
    private volatile WindowTree? _tree;
    private int _building;
    private int _builtAt;
    private long _scanned;
    private long _credit;
    private double _patience = FirstPatience;
    private bool _forced;

    public bool IsBuilt => _tree is not null;

    /// <summary>A scan does about 1,600 multiply-adds in a leaf's time. Raw windows take two operations for one.</summary>
    private long ScanCost => (long)table.Count * (screen?.WorkPerWindow ?? (2 * table.Length)) / 1600;

    /// <summary>Builds the tree now and keeps it, whatever it costs, so that checks reach it with short series.</summary>
    public void Force() => (_forced, _tree) = (true, new(new TableSpace(table)));

    /// <summary>Fills the matches and returns how many there are, or returns -1 to leave the search to a scan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(in Query query, Span<Match> matches) =>
        (_tree ?? (ScanCost < LeastWork ? null : BuildIfDue(query, matches))) is { } tree ? Find(tree, query, matches) : -1;

    /// <summary>Never builds it, so that benchmarks can time the scan.</summary>
    public void Forbid() => _patience = double.PositiveInfinity;

    /// <summary>Takes in the table's new windows. Once they outnumber those that gave the axes, it starts over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend()
    {
        if (_tree is not null && table.Count > 2 * _builtAt && !_forced)
        {
            (_tree, _patience) = (null, 0);
        }

        _tree?.Extend();
    }

    [MethodImpl(Jit.Kernel)]
    private int Find(WindowTree tree, in Query query, Span<Match> matches)
    {
        long scan = ScanCost;
        int count = Search(tree, query, _hints.Starts, matches, _forced ? long.MaxValue : 2 * scan, out long work);
        _credit = Math.Min(_credit + (count < 0 ? 0 : scan) - work, MostCredit * scan);
        if (_credit < 0 && !_forced)
        {
            _tree = null;
        }

        if (count > 0)
        {
            _hints.Follow(matches[..count]);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Search(WindowTree tree, in Query query, int[] hints, Span<Match> matches, long budget, out long work)
    {
        Probe probe = t_probe ??= new();
        probe.Load(table, query);
        var asked = new TreeQuery(table.Dissimilarity.Ties, query.Candidates)
        {
            Complexity = probe.Complexity,
            Exclusion = query.Exclusion,
            Scope = query.Scope,
            Hints = hints,
            MostWork = budget,
        };
        int count = TreeSelector.Find(tree, probe.Values, asked, matches, out work);
        probe.Unload();
        return count;
    }

    /// <summary>Sorting each window and projecting it, and finding the axes.</summary>
    private long BuildCost(int windows) => (windows + 2048L) * (120 + table.Length) / 32;

    private WindowTree? BuildIfDue(in Query query, Span<Match> matches)
    {
        long scan = ScanCost, choices = (long)ChoicesPerPick * matches.Length * query.Exclusion;
        int trial = (int)Math.Min(table.Count, Math.Max(Math.Max(SmallestTrial, choices), table.Count / TrialShare));

        // Where the trial is a large part of a build, it sets the wait, so that a failure adds little to what the scans have cost.
        if ((_scanned += scan) < _patience * Math.Max(BuildCost(table.Count), TrialShare * BuildCost(trial)) || Interlocked.Exchange(ref _building, 1) == 1)
        {
            return null;
        }

        try
        {
            long allowed = scan / (_patience < 10 ? EarlyGain : LateGain);
            (_scanned, _patience, _credit, _builtAt) = (0, Math.Max(_patience, FirstPatience) * BackOff, MostCredit * scan, table.Count);
            return _tree ??= FitsInMemory() && PassesTrial(trial, allowed, query, matches) ? Build(0, query) : null;
        }
        finally
        {
            Volatile.Write(ref _building, 0);
        }
    }

    private WindowTree Build(int first, in Query query) => new(new TableSpace(table, first), query.Scope?.CancellationToken ?? default);

    /// <summary>A tree only saves time, so it leaves a quarter of the memory free.</summary>
    private bool FitsInMemory() => GC.GetTotalMemory(forceFullCollection: false) + (64L * table.Count) < 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Searches a tree of the latest windows for a few of the last. In the close cases, work grows about as the root of the number of windows.</summary>
    private bool PassesTrial(int windows, long allowed, in Query query, Span<Match> matches)
    {
        WindowTree tree = Build(table.Count - windows, query);
        long budget = (long)(TrialQueries * (LeastWork + (allowed * Math.Sqrt((double)windows / table.Count))));
        for (int i = 0; i < TrialQueries && budget >= 0; i++)
        {
            int start = table.Count - 1 - Golden.Index(i, windows / 4);
            double[] values = table.Values.Slice(start, table.Length).ToArray();
            Query trial = query with { Values = values, Candidates = start - query.Exclusion, Frame = ZNormalization.Of(values) };
            Search(tree, trial, [], matches, budget, out long work);
            budget -= work;
        }

        return budget >= 0;
    }
}
