using System.Text;
using Forecaster;
using Forecaster.Output;

// A file or a pipe gets UTF-8, whatever the console's code page or the locale.
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
bool onScreen = !Console.IsErrorRedirected;
TextWriter results = Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16) : Console.Out;
TextWriter messages = onScreen ? Console.Error : new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };

// A bar that clears itself can come early. Lines in a log stay, so they wait for work that is really long.
var terminal = new Terminal(TextWriter.Synchronized(results), TextWriter.Synchronized(messages), onScreen, progressAfter: TimeSpan.FromSeconds(onScreen ? 1 : 5))
{
    Input = Console.OpenStandardInput,
};
return await App.RunAsync(args, terminal);
