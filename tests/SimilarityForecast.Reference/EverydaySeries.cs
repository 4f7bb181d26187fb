namespace SimilarityForecast.Reference;

/// <summary>A generated series of an everyday kind, with what follows it.</summary>
/// <param name="Kind">What happens in it.</param>
/// <param name="Frequency">What its step is called.</param>
/// <param name="Period">The steps in the season that its frequency suggests.</param>
/// <param name="Dates">The date of each past value.</param>
/// <param name="Past">The values that a forecast may see, with NaN for a gap.</param>
/// <param name="Future">The values that it is scored on.</param>
public sealed record EverydaySeries(string Kind, string Frequency, int Period, DateTime[] Dates, double[] Past, double[] Future)
{
    private static readonly DateTime Start = new(2001, 1, 1);

    /// <summary>Each frequency's period, its step, and the lengths and horizons of a short and a long series.</summary>
    private static readonly (string Name, int Period, Func<int, DateTime> Date, (int Length, int Horizon)[] Sizes)[] Frequencies =
    [
        ("quarter hours", 96, t => Start.AddMinutes(15 * t), [(400, 48), (2500, 96)]),
        ("hours", 24, t => Start.AddHours(t), [(120, 24), (1500, 48)]),
        ("days", 7, t => Start.AddDays(t), [(50, 14), (700, 28)]),
        ("weeks", 52, t => Start.AddDays(7 * t), [(70, 8), (260, 13)]),
        ("months", 12, t => Start.AddMonths(t), [(36, 6), (150, 12)]),
        ("quarters", 4, t => Start.AddMonths(3 * t), [(20, 4), (60, 8)]),
        ("years", 1, t => Start.AddYears(t), [(15, 3), (40, 6)]),
    ];

    /// <summary>Each kind makes a value from an ordinary one, which has a level, a season and noise.</summary>
    private static readonly (string Name, Func<Recipe, int, double> Value)[] Kinds =
    [
        ("noise", (r, t) => r.Level * r.Noise(t)),
        ("season", (r, t) => r.Ordinary(t)),
        ("trend", (r, t) => r.Ordinary(t) * (1 + r.Time(t))),
        ("growth", (r, t) => r.Ordinary(t) * Math.Exp(2 * r.Time(t))),
        ("decay", (r, t) => r.Ordinary(t) * Math.Exp(-3 * r.Time(t))),
        ("saturation", (r, t) => r.Ordinary(t) / (1 + Math.Exp(-14 * (r.Time(t) - (r.Change / 1.5))))),
        ("growth that ended", (r, t) => r.Ordinary(t) * (0.2 + Math.Min(r.Time(t), r.Change))),
        ("turning point", (r, t) => r.Ordinary(t) * (1.5 - Math.Abs(r.Time(t) - r.Change))),
        ("shift up", (r, t) => r.Ordinary(t) * (r.Time(t) > r.Change ? 2 : 1)),
        ("shift down", (r, t) => r.Ordinary(t) * (r.Time(t) > r.Change ? 0.4 : 1)),
        ("walk", (r, t) => r.Level * Math.Exp(r.Walk[t] / Math.Sqrt(r.Length))),
        ("walk around 0", (r, t) => r.Walk[t] + (3 * r.Season(t))),
        ("persistent noise", (r, t) => r.Ordinary(t) * (1 + (0.05 * r.Persistent[t]))),
        ("recent spike", (r, t) => r.Ordinary(t) * (t == r.Length - 1 - r.Few ? 30 : 1)),
        ("spikes", (r, t) => r.Ordinary(t) * (r.Uniform[t] < 0.02 ? 5 : 1)),
        ("outage", (r, t) => t >= r.Length - 4 - r.Few && t < r.Length - 1 - r.Few ? 0 : r.Ordinary(t)),
        ("gaps", (r, t) => t > 0 && t < r.Length - 1 && r.Uniform[t / 3] < 0.12 ? double.NaN : r.Ordinary(t)),
        ("launch", (r, t) => r.Time(t) < r.Change / 1.5 ? 0 : r.Ordinary(t)),
        ("discontinued", (r, t) => r.Time(t) > r.Change ? 0 : r.Ordinary(t)),
        ("small counts", (r, t) => r.Poisson(t, 3 * r.Season(t))),
        ("intermittent", (r, t) => r.Uniform[t] < 0.25 ? Math.Ceiling(4 * Math.Exp(r.Normal[t])) : 0),
        ("counter", (r, t) => Enumerable.Range(0, t + 1).Sum(r.Ordinary)),
        ("own cycle", (r, t) => r.Level * r.Noise(t) * (1 + (0.4 * Math.Sin(2 * Math.PI * t / (5 + (r.Length * r.Change / 16)))))),
        ("growing noise", (r, t) => r.Level * r.Season(t) * Math.Exp((0.01 + (0.15 * r.Time(t))) * r.Normal[t])),
        ("near a ceiling", (r, t) => Math.Min(100, 97 + (40 * (r.Noise(t) - 1)))),
    ];

    /// <summary>The series of a number. Kinds change fastest, then frequencies, then sizes.</summary>
    public static EverydaySeries Of(int number, int seed = 0)
    {
        var (kind, value) = Kinds[number % Kinds.Length];
        var (frequency, period, date, sizes) = Frequencies[number / Kinds.Length % Frequencies.Length];
        (int length, int horizon) = sizes[number / Kinds.Length / Frequencies.Length % sizes.Length];
        var random = new Random((1_000_003 * seed) + number);
        length += random.Next(length / 2);
        var recipe = new Recipe(random, length, horizon, period);
        double[] values = Generated.Of(length + horizon, t => value(recipe, t));
        return new(kind, frequency, period, [.. Enumerable.Range(0, length).Select(date)], values[..length], values[length..]);
    }

    /// <summary>The mean absolute error of a forecast.</summary>
    public double Error(double[] forecast) => Future.Zip(forecast, (actual, value) => Math.Abs(actual - value)).Average();

    /// <summary>That of the better of the naive and the seasonal naive forecast.</summary>
    public double NaiveError() => Math.Min(Error(Repeat(1)), Error(Repeat(Period < Past.Length ? Period : 1)));

    private double[] Repeat(int period) => Generated.Of(Future.Length, step =>
    {
        int t = Past.Length - period + (step % period);
        while (double.IsNaN(Past[t]))
        {
            t = t >= period ? t - period : t - 1;
        }

        return Past[t];
    });

    /// <summary>The random parts of one series.</summary>
    private sealed class Recipe
    {
        private readonly double[] _season;
        private readonly double _noise;

        public Recipe(Random random, int length, int horizon, int period)
        {
            Length = length;
            Level = Math.Pow(10, 1 + (3 * random.NextDouble()));
            Change = 0.5 + (0.35 * random.NextDouble());
            Few = random.Next(6);
            _noise = 0.01 + (0.07 * random.NextDouble());
            double strength = period == 1 || random.Next(4) == 0 ? 0 : 0.1 + (0.3 * random.NextDouble()), phase = 2 * Math.PI * random.NextDouble();
            _season = Generated.Of(period, t => 1 + (strength * (Math.Sin((2 * Math.PI * t / period) + phase) + (0.4 * Math.Cos(4 * Math.PI * t / period)))));
            Normal = Generated.Noise(length + horizon, random.Next());
            Uniform = Generated.Of(length + horizon, _ => random.NextDouble());
            double sum = 0, persistent = 0;
            Walk = Array.ConvertAll(Generated.Noise(length + horizon, random.Next()), step => sum += step);
            Persistent = Array.ConvertAll(Generated.Noise(length + horizon, random.Next()), step => persistent = (0.85 * persistent) + step);
        }

        public int Length { get; }

        public double Level { get; }

        /// <summary>The share of the past at which something changes.</summary>
        public double Change { get; }

        /// <summary>A number of steps from 0 to 5.</summary>
        public int Few { get; }

        public double[] Normal { get; }

        public double[] Uniform { get; }

        public double[] Walk { get; }

        public double[] Persistent { get; }

        public double Time(int t) => (double)t / Length;

        public double Season(int t) => _season[t % _season.Length];

        public double Noise(int t) => 1 + (_noise * Normal[t]);

        public double Ordinary(int t) => Level * Season(t) * Noise(t);

        public double Poisson(int t, double mean)
        {
            int count = 0;
            for (double mass = Math.Exp(-mean), below = mass; below < Uniform[t]; below += mass)
            {
                mass *= mean / ++count;
            }

            return count;
        }
    }
}
