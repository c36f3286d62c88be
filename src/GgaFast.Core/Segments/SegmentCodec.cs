using System.Buffers.Binary;
using System.IO.Hashing;
using GgaFast.Description;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Segments;

/// <summary>
/// The binary form of segments and checkpoints, as docs/grid.md specifies it. Plans are stored in the problem's own numbers,
/// so that the format outlives any change to the search. No length is trusted before the checksum holds and the bytes exist.
/// </summary>
internal sealed class SegmentCodec(SearchProblem problem)
{
    private const int HeaderLength = 20;
    private const int ParcelHeaderLength = 12;
    private const int ChecksumLength = 8;

    private readonly Lazy<ulong> problemHash = new(() => Fingerprint.Of(problem.Model));
    private readonly PlanBuilder unpacked = new();

    private static ReadOnlySpan<byte> Magic => "GGAS"u8;

    public byte[] Encode(SegmentMessage message)
    {
        var bytes = new byte[
            HeaderLength + message.Parcels.Sum(parcel => ParcelHeaderLength + parcel.Body.Length) + ChecksumLength
        ];
        Magic.CopyTo(bytes);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(4), (ushort)message.Version);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(6), (ushort)message.Signals);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(8), problemHash.Value);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(16), message.Parcels.Count);
        Span<byte> rest = bytes.AsSpan(HeaderLength);
        foreach (Parcel parcel in message.Parcels)
        {
            BinaryPrimitives.WriteInt32LittleEndian(rest, parcel.Island);
            BinaryPrimitives.WriteInt32LittleEndian(rest[4..], parcel.Position);
            BinaryPrimitives.WriteInt32LittleEndian(rest[8..], parcel.Body.Length);
            parcel.Body.Span.CopyTo(rest[ParcelHeaderLength..]);
            rest = rest[(ParcelHeaderLength + parcel.Body.Length)..];
        }

        BinaryPrimitives.WriteUInt64LittleEndian(rest, XxHash64.HashToUInt64(bytes.AsSpan(..^ChecksumLength)));
        return bytes;
    }

    public SegmentMessage Decode(ReadOnlyMemory<byte> message) => Decode(message, problemHash.Value);

    /// <summary>Opens a message of the problem with this <see cref="Fingerprint"/>. Its plans stay packed.</summary>
    public static SegmentMessage Decode(ReadOnlyMemory<byte> message, ulong problemHash)
    {
        ReadOnlySpan<byte> bytes = message.Span;
        Require(bytes.StartsWith(Magic), "it was not written by GgaFast");
        Require(bytes.Length >= HeaderLength + ChecksumLength, "it is cut short");
        ulong checksum = BinaryPrimitives.ReadUInt64LittleEndian(bytes[^ChecksumLength..]);
        Require(
            checksum == XxHash64.HashToUInt64(bytes[..^ChecksumLength]),
            "it is damaged or cut short (its checksum does not match)"
        );
        ushort version = BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]);
        Require(
            version is >= 1 and <= SegmentMessage.CurrentVersion,
            "it was written in a newer format than this version of GgaFast reads"
        );
        ulong fingerprint = BinaryPrimitives.ReadUInt64LittleEndian(bytes[8..]);
        Require(fingerprint == problemHash, "it belongs to another problem, or to another rounding of this one");

        List<Parcel> parcels = [];
        ReadOnlyMemory<byte> rest = message[HeaderLength..^ChecksumLength];
        while (!rest.IsEmpty)
        {
            Require(rest.Length >= ParcelHeaderLength, "a parcel is cut short");
            int island = BinaryPrimitives.ReadInt32LittleEndian(rest.Span);
            int position = BinaryPrimitives.ReadInt32LittleEndian(rest.Span[4..]);
            int length = BinaryPrimitives.ReadInt32LittleEndian(rest.Span[8..]);
            Require(
                (island | position | length) >= 0 && length <= rest.Length - ParcelHeaderLength,
                "a parcel's header is out of range"
            );
            parcels.Add(new(island, position, rest.Slice(ParcelHeaderLength, length)));
            rest = rest[(ParcelHeaderLength + length)..];
        }

        Require(parcels.Count == BinaryPrimitives.ReadInt32LittleEndian(bytes[16..]), "its count of parcels is wrong");
        return new((Signals)BinaryPrimitives.ReadUInt16LittleEndian(bytes[6..]), parcels) { Version = version };
    }

    /// <summary>For each route its vehicle type, its length and its customers, in 16 bits each. A reload is 65535.</summary>
    public byte[] Pack(PlanView plan)
    {
        var body = new byte[2 * ((2 * plan.RouteCount) + plan.Visits.Length)];
        int offset = 0;
        void Write(int value)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(body.AsSpan(offset), (ushort)value);
            offset += sizeof(ushort);
        }
        for (int route = 0; route < plan.RouteCount; route++)
        {
            Write(problem.Fleet.FirstType(plan.Kinds[route]));
            Write(plan.Route(route).Length);
            foreach (int customer in plan.Route(route))
                Write(problem.ModelIndex[customer]);
        }

        return body;
    }

    /// <summary>The plan, valid until the next call. Routes that are not feasible lose customers until they are.</summary>
    public PlanView Unpack(ReadOnlySpan<byte> body)
    {
        problem.Repair(new(ReadRoutes(body)), unpacked);
        return unpacked.View;
    }

    /// <summary>The routes as they were stored, in the model's numbers, each with the first vehicle type of its kind.</summary>
    public List<Route> ReadRoutes(ReadOnlySpan<byte> body)
    {
        List<Route> routes = [];
        var seen = new bool[problem.NodeOf.Length];
        while (!body.IsEmpty)
        {
            Require(body.Length >= 4, "a route is cut short");
            int type = BinaryPrimitives.ReadUInt16LittleEndian(body);
            int length = BinaryPrimitives.ReadUInt16LittleEndian(body[2..]);
            Require(
                type < problem.Fleet.KindOf.Length && length > 0 && 4 + (2 * length) <= body.Length,
                "a route's header is out of range"
            );
            var customers = new int[length];
            for (int position = 0; position < length; position++)
            {
                int customer = BinaryPrimitives.ReadUInt16LittleEndian(body[(4 + (2 * position))..]);
                bool isReload = customer == ushort.MaxValue && problem.HasReloads;
                Require(isReload || (customer < seen.Length && !seen[customer]), "a customer is unknown or repeated");
                customers[position] = isReload ? Route.Reload : customer;
                if (!isReload)
                    seen[customer] = true;
            }

            Require(customers.Any(customer => customer != Route.Reload), "a route has no customer");
            routes.Add(Route.OfCalls(customers, type));
            body = body[(4 + (2 * length))..];
        }

        return routes;
    }

    private static void Require(bool holds, string cause)
    {
        if (!holds)
            throw new SegmentException(cause);
    }
}
