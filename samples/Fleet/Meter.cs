namespace Fleet;

/// <summary>A made-up household meter, with a daily cycle, livelier weekends, slow swings and noise.</summary>
internal sealed record Meter(int Number)
{
    private static readonly DateTime Start = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public string Id => $"meter-{Number}";

    public static DateTime[] Hours(int start, int count) => [.. Enumerable.Range(start, count).Select(hour => Start.AddHours(hour))];

    /// <summary>The kilowatt hours of some hours. Each is the same whenever it is asked for.</summary>
    public double[] Readings(int start, int count) => [.. Enumerable.Range(start, count).Select(hour =>
    {
        double daily = 1 + (0.5 * Math.Sin((hour + (Number % 5)) * Math.PI / 12)), weekly = hour / 24 % 7 >= 5 ? 1.25 : 1;
        double swing = 1 + (0.2 * Math.Sin((hour / 190.0) + Number)), noise = 1 + (0.2 * (Math.Sin((hour * 12.9898) + (Number * 78.233)) * 43758.5453 % 1));
        return Math.Round((0.4 + (Number % 7 * 0.1)) * daily * weekly * swing * noise, 3);
    })];
}
