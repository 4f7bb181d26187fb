using Orleans.Storage;
using SimilarityForecast.Fleet.Storage;

namespace SimilarityForecast.Fleet.Tests.Support;

/// <summary>What the silos of a test share in place of a database: text under keys, with ETags, and faults on demand.</summary>
public sealed class TestStorage
{
    private readonly Dictionary<string, Shelf> _shelves = [];

    /// <summary>What the provider makes of a grain's key.</summary>
    public Func<string, string> Fold { get; set; } = key => key;

    /// <summary>The records of the check at start-up.</summary>
    public Shelf Probes => Named("fleet-start-up-check");

    /// <summary>The records of one series, of any format.</summary>
    public Shelf this[string id] => Named(new SeriesKeys(id).Head.State);

    public IGrainStorage For(IGrainStorageSerializer serializer) => new Provider(this, serializer);

    private Shelf Named(string name)
    {
        lock (_shelves)
        {
            return _shelves.GetValueOrDefault(name) ?? (_shelves[name] = new());
        }
    }

    /// <summary>Format 1 has the series in the grain's key and the record in the state's name, and format 2 the other way round.</summary>
    private (Shelf Shelf, string Key) Find(string state, GrainId grain)
    {
        string key = Fold(grain.Key.ToString());
        bool isFormat1 = state == "head" || state.StartsWith("part-", StringComparison.Ordinal);
        return isFormat1 ? (this[key], $"{grain.Type}/{state}") : (Named(state), $"{grain.Type}/{key}");
    }

    public sealed class Shelf
    {
        private readonly Dictionary<string, int> _writes = [];

        /// <summary>Each record's text and ETag, by the grain's type and the record's name.</summary>
        public Dictionary<string, (string Text, string ETag)> Records { get; } = [];

        public int Calls { get; set; }

        public long Bytes { get; set; }

        /// <summary>Runs around each write and clear, and is given the change itself to make or not.</summary>
        public Func<Action, Task> OnChange { get; set; }

        public bool FailsReads { get; set; }

        /// <summary>Refuses writes but takes clears, as a full Redis does.</summary>
        public bool IsFull { get; set; }

        /// <summary>Makes an ETag of a record's number of writes, which starts anew after a clear; null for random ETags.</summary>
        public Func<int, string> CountedETag { get; set; }

        /// <summary>Whether a write passes although the record has the first ETag, and the write names the second.</summary>
        public Func<string, string, bool> Overlooks { get; set; } = (_, _) => false;

        public Dictionary<string, string> Texts => Records.ToDictionary(record => record.Key, record => record.Value.Text);

        public void Put(string key, string text)
        {
            _writes[key] = Records.ContainsKey(key) ? _writes[key] + 1 : 1;
            Records[key] = (text, CountedETag?.Invoke(_writes[key]) ?? $"{Guid.NewGuid()}");
        }

        public void Restore(Dictionary<string, string> texts)
        {
            Records.Clear();
            texts.ToList().ForEach(record => Put(record.Key, record.Value));
        }
    }

    private sealed class Provider(TestStorage storage, IGrainStorageSerializer serializer) : IGrainStorage
    {
        public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
        {
            await Task.Yield();
            (Shelf shelf, string key) = storage.Find(stateName, grainId);
            lock (shelf)
            {
                shelf.Calls++;
                grainState.RecordExists = shelf.Records.TryGetValue(key, out var record);
                grainState.State = shelf.FailsReads ? throw new OutageException() : grainState.RecordExists ? serializer.Deserialize<T>(new BinaryData(record.Text)) : Activator.CreateInstance<T>();
                grainState.ETag = record.ETag;
                shelf.Bytes += record.Text?.Length ?? 0;
            }
        }

        public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Change(stateName, grainId, grainState, serializer.Serialize(grainState.State).ToString());

        public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Change(stateName, grainId, grainState, null);

        private async Task Change<T>(string stateName, GrainId grainId, IGrainState<T> state, string text)
        {
            await Task.Yield();
            (Shelf shelf, string key) = storage.Find(stateName, grainId);
            await (shelf.OnChange ?? Make)(() =>
            {
                lock (shelf)
                {
                    (shelf.Calls, shelf.Bytes) = (shelf.Calls + 1, shelf.Bytes + (text?.Length ?? 0));
                    if (shelf.Records.GetValueOrDefault(key).ETag is var etag && etag != state.ETag && !shelf.Overlooks(etag, state.ETag))
                    {
                        throw new InconsistentStateException("The ETag is another.");
                    }

                    if (text is null)
                    {
                        shelf.Records.Remove(key);
                    }
                    else
                    {
                        shelf.Put(key, shelf.IsFull ? throw new OutageException() : text);
                    }

                    (state.ETag, state.RecordExists) = (shelf.Records.GetValueOrDefault(key).ETag, text is not null);
                }
            });

            static Task Make(Action change)
            {
                change();
                return Task.CompletedTask;
            }
        }
    }
}

public sealed class OutageException() : Exception("The disk is on fire.");
