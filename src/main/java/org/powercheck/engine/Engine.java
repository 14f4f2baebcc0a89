package org.powercheck.engine;

/** A way of deciding a query. Its options are fixed when it is made. */
public interface Engine {
  /** Returns the name that outputs use. */
  String name();

  /** Returns a search that has done no work yet. */
  Search start(Query query);
}
