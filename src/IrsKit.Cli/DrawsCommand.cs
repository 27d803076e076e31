using System.CommandLine;
using System.Numerics;
using IrsKit.Arrays;
using IrsKit.Files;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Cli;

/// <summary>
/// <c>irskit draws</c>: saves joint draws of the channels, pilots and estimates, for Python and MATLAB.
/// </summary>
internal sealed class DrawsCommand : ICommand
{
    private readonly InputOptions input = new();
    private readonly BlockOptions blocks = new();
    private readonly Option<int> trials =
        CommonOptions.Whole("--trials", "T", "How many independent draws.", 100, 1, Limits.Trials);
    private readonly Option<string> save = Saving.PathOption("--save", "FILE.mat|.npz", "The file to write.");

    private readonly Option<Choice<int[]?>> instants = CommonOptions.Chosen(
        "--instants", "first|all|6,50",
        "The first data instant, all of them, or a list. With aging=jakes an instant may lie outside the block: --instants=-50,6,300.", "first",
        text => text.Trim().ToUpperInvariant() switch
        {
            "FIRST" => [],
            "ALL" => null,
            _ => Typed.List(text.TrimEnd(',', ' ')).Select(item => CommonOptions.WholeNumber("An instant", item, -Limits.Instant, Limits.Instant)).ToArray(),
        });

    public Command Create()
    {
        save.Required = true;
        var command = new Command("draws", "Save draws of the channels, pilots and estimates at all BSs together, as .mat or .npz.")
        {
            trials, instants, save,
        };
        command.SetAction(Run);
        return input.AddTo(blocks.AddTo(command));
    }

    private void Run(ParseResult parsed)
    {
        Input source = input.Read(parsed);
        Network network = source.Network(0);
        (int count, PilotBlocks used, string path) =
            (parsed.GetValue(trials), blocks.Read(parsed), parsed.GetRequiredValue(save));
        int[] at = parsed.ValueOf(instants) switch
        {
            null => [.. network.DataInstants],
            [] => [network.FirstDataInstant],
            var list => list,
        };
        IEnumerable<JointTrial> draws = network.JointTrials(count, at, used, source.Seed, source.Threads);

        int[] channelShape = [count, at.Length, network.Cells, network.Users, network.Antennas];
        int[] pilotShape = [count, used.Count, network.Cells, network.PilotLength, network.Antennas];
        CheckSize(path, channelShape, pilotShape);
        Tensor channels = new("channels", channelShape), estimates = new("estimates", channelShape), pilots = new(
            "pilots", pilotShape);

        using var progress = new ConsoleProgress(parsed);
        using var meter = new ProgressMeter("Drawing", progress);

        // A BS keeps only its last few predictors, so each serves many trials in a row.
        foreach ((int Index, JointTrial Trial)[] some in draws.Index().Chunk(64))
        {
            foreach ((int position, int instant) in at.Index())
            {
                foreach ((int t, JointTrial trial) in some)
                {
                    channels.SetAllCells(t, position, trial.ChannelsAt(instant));
                    estimates.SetAllCells(t, position, trial.EstimatesAt(instant));
                }
            }

            foreach ((int t, JointTrial trial) in some)
            {
                for (int cell = 0; cell < network.Cells; cell++)
                    pilots.SetAllBlocks(t, cell, trial.At(cell).Pilots);
            }

            meter.Advance((double)some.Length / count);
        }

        static Variable Whole(string name, IEnumerable<int> values) =>
            Variable.Of(name, [.. values.Select(value => (double)value)]) with { IsWhole = true };
        Variable.Save(path,
        [
            channels.Variable, estimates.Variable, pilots.Variable,
            Whole("instants", at), Whole("blocks", Enumerable.Range(-used.Past, used.Count)),
            Whole("servingCell", network.ServingCell.Select(cell => cell + 1)), Whole("pilot", network.Pilot.Select(pilot => pilot + 1)),
            Variable.Of("noisePowerW", network.NoisePowerW),
        ]);
    }

    private static void CheckSize(string path, int[] channels, int[] pilots)
    {
        static double Bytes(int[] shape) => shape.Aggregate(16.0, (product, length) => product * length);
        const string Advice =
            "Ask for fewer trials or instants, and get more from other seeds of the same network file.";
        Limits.CheckBytes((2 * Bytes(channels)) + Bytes(pilots), "The draws", Advice);
        Guard.That(!Variable.IsMatFile(path) || Math.Max(Bytes(channels), Bytes(pilots)) < 2e9,
            $"A variable of a .mat file holds at most 2 GB, but these draws need {Math.Max(Bytes(channels), Bytes(pilots)) / 1e9:0.#} GB. Save them as .npz.");
    }

    /// <summary>
    /// An array [trial, instant or block, BS, UE or pilot, antenna], with the first index changing fastest.
    /// </summary>
    private sealed class Tensor(string name, int[] shape)
    {
        private readonly double[] _re =
            new double[shape.Aggregate((a, b) => a * b)], _im = new double[shape.Aggregate((a, b) => a * b)];

        public Variable Variable => new(name, shape, new Values(_re, _im));

        /// <summary>The matrix has the antennas of all BSs one below the other.</summary>
        public void SetAllCells(int trial, int instant, Matrix<Complex> stacked)
        {
            foreach ((int row, int column, Complex value) in stacked.EnumerateIndexed())
                Set(trial, instant, row / shape[4], column, row % shape[4], value);
        }

        /// <summary>The matrix has the antennas of all blocks one below the other.</summary>
        public void SetAllBlocks(int trial, int cell, Matrix<Complex> stacked)
        {
            foreach ((int row, int column, Complex value) in stacked.EnumerateIndexed())
                Set(trial, row / shape[4], cell, column, row % shape[4], value);
        }

        private void Set(int trial, int time, int cell, int column, int antenna, Complex value)
        {
            int at = trial + (shape[0] * (time + (shape[1] * (cell + (shape[2] * (column + (shape[3] * antenna)))))));
            (_re[at], _im[at]) = (value.Real, value.Imaginary);
        }
    }
}
