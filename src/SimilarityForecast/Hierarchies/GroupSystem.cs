using System.Numerics.Tensors;

namespace SimilarityForecast.Hierarchies;

/// <summary>
/// Weighted least squares reconciliation, solved in the number of groups. With A the groups' rows of the summing matrix,
/// W the items' weights and V the groups', the items move by W Aᵀ λ, where (V + A W Aᵀ) λ is each group's own forecast less the sum of its
/// items'.
/// </summary>
/// <remarks>
/// The matrix is factored as L D Lᵀ. Small groups are eliminated first, so that nested groupings add no entry and crossed ones few.
/// </remarks>
internal sealed class GroupSystem
{
    /// <summary>The groups in the order of elimination, each with its pivot and its column of L.</summary>
    private readonly (int Group, double Pivot, (int Group, double Factor)[] Column)[] _factors;

    /// <param name="structure">The summing matrix.</param>
    /// <param name="weights">For each item, how freely it may move.</param>
    /// <param name="groupWeight">How freely a group may move, over the sum of its items' weights.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public GroupSystem(Structure structure, double[] weights, Func<Group, double> groupWeight, CancellationToken cancellationToken)
    {
        int[] order = [.. Enumerable.Range(0, structure.Groups.Length).OrderBy(group => structure.Groups[group].Items.Length)];
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        // Each row holds its entries from the diagonal on.
        Dictionary<int, double>[] rows = Array.ConvertAll(order, _ => new Dictionary<int, double>());
        for (int item = 0; item < weights.Length; item++)
        {
            foreach (int row in structure.GroupsOf[item])
            {
                foreach (int column in structure.GroupsOf[item].Where(column => places[column] >= places[row]))
                {
                    Add(row, column, weights[item] * (row == column ? 1 + groupWeight(structure.Groups[row]) : 1));
                }
            }
        }

        _factors = Array.ConvertAll(order, group =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            double pivot = rows[group][group];
            KeyValuePair<int, double>[] later =
                [.. rows[group].Where(entry => entry.Key != group && pivot > 0).OrderBy(entry => places[entry.Key])];
            for (int i = 0; i < later.Length; i++)
            {
                for (int j = i; j < later.Length; j++)
                {
                    Add(later[i].Key, later[j].Key, -later[i].Value / pivot * later[j].Value);
                }
            }

            return (group, pivot, Array.ConvertAll(later, entry => (entry.Key, entry.Value / pivot)));
        });

        void Add(int row, int column, double value) => rows[row][column] = rows[row].GetValueOrDefault(column) + value;
    }

    /// <summary>Turns differences into λ, in place, for many cases at once.</summary>
    /// <param name="differences">For each group, its difference in each case.</param>
    public void Solve(double[][] differences)
    {
        foreach ((int group, _, (int Group, double Factor)[] column) in _factors)
        {
            foreach ((int later, double factor) in column)
            {
                TensorPrimitives.MultiplyAdd(differences[group], -factor, differences[later], differences[later]);
            }
        }

        foreach ((int group, double pivot, (int Group, double Factor)[] column) in Enumerable.Reverse(_factors))
        {
            // A group whose items are all certain has nothing to move.
            double[] own = differences[group];
            TensorPrimitives.Divide(own, pivot > 0 ? pivot : double.PositiveInfinity, own);
            foreach ((int later, double factor) in column)
            {
                TensorPrimitives.MultiplyAdd(differences[later], -factor, own, own);
            }
        }
    }
}
