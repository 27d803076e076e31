using System.Globalization;
using BenchmarkDotNet.Running;
using IrsKit.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["compare"]:
        return NumPyComparison.Run();
    case ["builds", string old, string now]:
        return BuildComparison.Run(old, now);
    case ["receivers"]:
        return ReceiverReport.Receivers();
    case ["options"]:
        ReceiverReport.Options();
        return 0;
    case ["precision"]:
        PrecisionReport.Run();
        return 0;
    case ["trials"]:
        TrialsReport.Run();
        return 0;
    case ["interpolation"]:
        return InterpolationSurvey.Run(first: 200_000, count: 7000);
    case ["scale"]:
        ScalingReport.Run();
        return 0;
    case ["scale", string name]:
        ScalingReport.RunOne(name);
        return 0;
    case ["optimize"]:
        OptimizationReport.Timings();
        return 0;
    case ["gains"]:
        OptimizationReport.Gains();
        return 0;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(EngineBenchmarks).Assembly).Run(args);
        return 0;
}
