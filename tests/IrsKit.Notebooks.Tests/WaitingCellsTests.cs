namespace IrsKit.Notebooks.Tests;

public class WaitingCellsTests
{
    private sealed class Clock : TimeProvider
    {
        public double Seconds { get; set; }

        public override DateTimeOffset GetUtcNow() => At(Seconds);
    }

    private static DateTimeOffset At(double seconds) => DateTimeOffset.UnixEpoch.AddDays(1).AddSeconds(seconds);

    [Theory]
    [InlineData(0)]
    [InlineData(3600)]
    [InlineData(-3600)]
    public void OnlyCellsSentBeforeTheFailureAreDroppedWhateverTheBrowsersClockSays(double skew)
    {
        var clock = new Clock();
        var cells = new WaitingCells(clock);
        bool Dropped(double sent, double turn)
        {
            clock.Seconds = turn;
            return cells.WasWaiting("browser", At(sent + skew));
        }

        Assert.False(Dropped(sent: 0, turn: 0.01));
        Assert.False(Dropped(sent: 0.02, turn: 8));
        clock.Seconds = 20;
        cells.Fail();

        // The stopped cell's own loop runs on for a minute.
        clock.Seconds = 80;
        cells.End();
        Assert.True(Dropped(sent: 0.03, turn: 80.1));
        Assert.True(Dropped(sent: 19, turn: 80.2));
        Assert.False(Dropped(sent: 21, turn: 80.3));
        Assert.False(Dropped(sent: -500, turn: 90));
    }
}
