using System.Net;
using System.Net.Sockets;

namespace Fleet;

/// <summary>Where a silo listens.</summary>
internal sealed class Ports
{
    public Ports(string address = "127.0.0.1", int silo = 0, int gateway = 0)
    {
        Address = IPAddress.TryParse(address, out IPAddress? parsed) && !parsed.Equals(IPAddress.Any) && !parsed.Equals(IPAddress.IPv6Any)
            ? parsed
            : throw new ArgumentException($"--address is {address}, but it must be an IP address that other silos reach this one by.");

        // Holding both at once makes them differ, and refuses one that is taken.
        using TcpListener first = Hold(silo, "--port"), second = Hold(gateway, "--gateway");
        (Silo, Gateway) = (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }

    public IPAddress Address { get; }

    public int Silo { get; }

    public int Gateway { get; }

    private TcpListener Hold(int port, string option)
    {
        try
        {
            var listener = new TcpListener(Address, port);
            listener.Start();
            return listener;
        }
        catch (SocketException error)
        {
            throw new ArgumentException($"Cannot listen on {new IPEndPoint(Address, port)} ({error.Message}); give another {option} or --address.", error);
        }
    }
}
