using Forecaster;
using Forecaster.Output;

// A bar that clears itself can come early. Lines in a log stay, so they wait for work that is really long.
bool onScreen = !Console.IsErrorRedirected;
var terminal = new Terminal(Console.Out, Console.Error, onScreen, progressAfter: TimeSpan.FromSeconds(onScreen ? 1 : 5));
return await App.RunAsync(args, terminal);
