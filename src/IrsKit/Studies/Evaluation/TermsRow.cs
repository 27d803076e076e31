namespace IrsKit;

/// <summary>One row of the terms table. As in the CSV and the paper, everything here counts from 1.</summary>
/// <param name="Drop">Which of the seed's drops.</param>
/// <param name="Receiver">The receiver's name.</param>
/// <param name="Instant">n.</param>
/// <param name="Cell">j.</param>
/// <param name="User">k, within the cell.</param>
/// <param name="Terms">The ten terms, with the SINR and SE.</param>
public readonly record struct TermsRow(int Drop, string Receiver, int Instant, int Cell, int User, SinrTerms Terms);
