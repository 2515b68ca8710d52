package dev.modelorm.benchmark.data;

import java.util.List;

/** A contender whose repositories derive a query from a method's name. */
public interface RepositoryContender extends Contender {

    /** What {@link #list} gives, through such a method. */
    List<? extends TrackView> derived(int first, int last);
}
