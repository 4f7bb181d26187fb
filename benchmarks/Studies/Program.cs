using Studies.AutoSpeed;
using Studies.Checks;
using Studies.Competition;
using Studies.Frame;
using Studies.Futures;
using Studies.Generality;
using Studies.Papers;
using Studies.Parmezan;
using Studies.Tasks;

namespace Studies;

internal static class Program
{
    public static Study[] Studies { get; } =
    [
        PredictorStudies.Predictors,
        PredictorStudies.Neighbors,
        RivalStudy.Study,
        SettingStudies.Distances,
        SettingStudies.Ensembles,
        SettingStudies.Estimates,
        AikesStudy.Study,
        AbbasArifStudy.Study,
        WhighamStudy.Study,
        ExactnessStudy.Study,
        TimingStudy.Study,
        CompetitionStudy.Study,
        TasksStudy.Study,
        PartsStudy.Study,
        TaskRivalsStudy.Study,
        CyclesStudy.Study,
        EverydayStudy.Study,
        LiveStudies.Cost,
        LiveStudies.Live,
        AutoSpeedStudy.Study,
        ScaleStudies.Time,
        ScaleStudies.Many,
        ScaleStudies.Memory,
        TotalsStudy.Study,
        HierarchyStudy.Study,
        ExplanationStudy.Study,
        FuturesCost.Scenarios,
        FuturesCost.Hierarchies,
    ];

    private static Task<int> Main(string[] args) => new CommandLine(Studies, Console.Out, Console.Error).RunAsync(args);
}
