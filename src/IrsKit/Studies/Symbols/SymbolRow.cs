namespace IrsKit;

/// <summary>One UE's predicted and measured SINR, as power ratios. As in the CSV and the paper, everything here counts from 1.</summary>
/// <param name="Receiver">The receiver's name.</param>
/// <param name="Instant">n.</param>
/// <param name="Cell">j.</param>
/// <param name="User">k, within the cell.</param>
/// <param name="PredictedSinr">From the ten terms of Table II.</param>
/// <param name="MeasuredSinr">From the sent and received symbols alone.</param>
/// <param name="StandardError">Of the measured SINR; null for a single trial.</param>
/// <param name="SymbolErrorRate">The share of wrong decisions; null for Gaussian symbols.</param>
public readonly record struct SymbolRow(
    string Receiver, int Instant, int Cell, int User, double PredictedSinr, double MeasuredSinr, double? StandardError, double? SymbolErrorRate);
