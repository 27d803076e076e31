using IrsKit.Engine;
using IrsKit.Symbols;

namespace IrsKit;

/// <summary>
/// Puts the analysis to the test. It draws h and z, reflects them through X and Θ, sends pilots and data through the UEs' DACs and
/// RF chains, the channels and the BSs' RF chains and ADCs, estimates and combines, and measures the SINR from the sent and received
/// symbols. No SINR formula takes part in the measurement.
/// </summary>
public static class SymbolSimulator
{
    private const int PredictionTrialsPerTrial = 4;
    private const double PredictionShare = 0.25;

    /// <summary>Symbols kept for constellations: per UE, receiver and instant, and in all.</summary>
    private const int MostKept = 500, MostKeptInAll = 2_000_000;

    /// <summary>Simulates the first drop of the seed: the one that <c>Evaluate</c> uses first.</summary>
    /// <param name="scenario">The settings.</param>
    /// <param name="options">Null means Gaussian symbols, Lloyd-Max converters and the network's aging, at five instants.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    /// <exception cref="ArgumentException">A parameter or an option is out of range.</exception>
    public static SymbolSimulation SimulateSymbols(this Scenario scenario, SymbolOptions? options = null, params Receiver[] receivers)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options ??= new SymbolOptions();
        return scenario.Drop(options.Seed).Network.SimulateSymbols(options, receivers);
    }

    /// <summary>Simulates a network, with all receivers on the same samples.</summary>
    /// <param name="network">The statistics.</param>
    /// <param name="options">Null means Gaussian symbols, Lloyd-Max converters and the network's aging, at five instants.</param>
    /// <param name="receivers">None means MRC, DU-MMSE and DAA-MMSE.</param>
    /// <exception cref="ArgumentException">The network is not consistent, a gain fits no quantizer, or an option is out of range.</exception>
    public static SymbolSimulation SimulateSymbols(this Network network, SymbolOptions? options = null, params Receiver[] receivers)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(receivers);
        options = (options ?? new SymbolOptions()).For(network);
        options.Validate();
        network.Validate();
        IReadOnlyList<int> instants = options.InstantsOf(network);
        double pairs = (double)instants.Count * (receivers.Length == 0 ? 3 : receivers.Length), rows = pairs * network.Users;
        Limits.CheckBytes((rows * Measurement.MostGroups * 48) + (pairs * 16 * network.Antennas * network.Antennas),
            "The tallies and combiners of all receivers, instants and UEs", "Ask for fewer instants.");

        var job = new SymbolJob(network, options, instants, receivers);
        var workers = new Workers(options.Threads, options.Cancellation);
        using var meter = new ProgressMeter("Sending symbols", options.Progress);
        Evaluation prediction = network.Evaluate(
            new EvaluationOptions
            {
                Trials = Math.Min(PredictionTrialsPerTrial * options.Trials, Limits.Trials),
                Seed = options.Seed,
                Instants = instants,
                EveryInstant = true,
                Threads = options.Threads,
                Cancellation = workers.Cancellation,
                Progress = new ProgressPart(meter.Advance, PredictionShare),
            },
            receivers);

        int kept = (int)Math.Clamp(MostKeptInAll / rows, 1, Math.Min(options.Trials, MostKept));
        Measurement[][] measured = workers.Map(
            network.Cells,
            cell => network.Roster.Served[cell] is [] ? [] : new StationSimulator(job, cell, prediction.Receivers, kept, workers)
                .Run(share => meter.Advance(share * (1 - PredictionShare) / network.Roster.ServingCells.Length)),
            StationModel.AtOnce(network));
        var simulation = new SymbolSimulation(options, prediction, measured);
        meter.Finish();
        return simulation;
    }
}
