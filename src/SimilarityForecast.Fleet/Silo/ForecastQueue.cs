namespace SimilarityForecast.Fleet.Silo;

/// <summary>Which forecasts a silo takes on, and in what order. It is not safe for several threads at once.</summary>
/// <param name="threads">The number of threads that serve it.</param>
internal sealed class ForecastQueue<T>(int threads)
{
    /// <summary>Bounds the memory before the time of a forecast is known, and for callers that wait for ever.</summary>
    public const int MostForecasts = 100_000;

    /// <summary>One turn in so many goes to the newest, so that a call after a rush does not wait for all that the rush left.</summary>
    private const int Round = 4;

    /// <summary>
    /// A forecast is taken on if it should end within this share of its caller's time. The rest is for a wrong estimate.
    /// </summary>
    private const double PlannedShare = 0.8;

    /// <summary>A forecast that has not started within this share is given up while its caller can still be told.</summary>
    private const double LatestStart = 0.9;

    private const int FewestTimes = 5, MostTimes = 31;

    private readonly LinkedList<T> _waiting = [];
    private readonly Queue<TimeSpan> _times = [];
    private int _turn, _turnsSinceAdmission;

    /// <summary>
    /// The forecasts that were taken on and have not ended: those whose series is being read, those that wait, and those that run.
    /// </summary>
    public int Admitted { get; private set; }

    /// <summary>
    /// The median time of the latest forecasts, which neither a cold start nor one long series moves; zero until some have ended.
    /// </summary>
    public TimeSpan Usual { get; private set; }

    public int Count => _waiting.Count;

    /// <summary>Takes a forecast on, if it can end before its caller gives up. <see cref="Release"/> must follow.</summary>
    public bool TryAdmit(TimeSpan timeout)
    {
        // The turns that go to newer calls make the line move more slowly.
        double turns = (Admitted / (double)threads * Round / (Round - 1)) + 1;
        bool fits = turns * Usual.TotalSeconds <= PlannedShare * timeout.TotalSeconds;

        // After a round with no newcomer, the newest's turn is free however long the line is.
        bool hasTurn = Admitted < threads || (_turnsSinceAdmission >= Round && Round * Usual < timeout);
        if (Admitted >= MostForecasts || !(fits || hasTurn))
        {
            return false;
        }

        Admitted++;
        _turnsSinceAdmission = 0;
        return true;
    }

    public void Release() => Admitted--;

    public LinkedListNode<T> Add(T job) => _waiting.AddLast(job);

    /// <summary>Takes a job out of the line, and tells whether it was still there.</summary>
    public bool Remove(LinkedListNode<T> place)
    {
        bool waits = place.List == _waiting;
        place.List?.Remove(place);
        return waits;
    }

    /// <summary>The job whose turn it is. There must be one.</summary>
    public T Take()
    {
        _turn = (_turn + 1) % Round;
        _turnsSinceAdmission++;
        LinkedListNode<T> next = _turn == 0 ? _waiting.Last! : _waiting.First!;
        _waiting.Remove(next);
        return next.Value;
    }

    /// <summary>Whether a job that was just taken would hold its thread for nothing, while others wait for it.</summary>
    public bool IsTooLate(TimeSpan waited, TimeSpan timeout) =>
        Count > 0 && (waited.TotalSeconds > LatestStart * timeout.TotalSeconds || waited + Usual > timeout);

    /// <summary>Notes the time of a forecast that ran to its end.</summary>
    public void Record(TimeSpan time)
    {
        _times.Enqueue(time);
        if (_times.Count > MostTimes)
        {
            _times.Dequeue();
        }

        Usual = _times.Count < FewestTimes ? TimeSpan.Zero : _times.Order().ElementAt(_times.Count / 2);
    }
}
