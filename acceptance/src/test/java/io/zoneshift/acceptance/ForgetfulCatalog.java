package io.zoneshift.acceptance;

import java.io.IOException;
import java.lang.reflect.Proxy;
import org.apache.iceberg.TableOperations;
import org.apache.iceberg.catalog.TableIdentifier;
import org.apache.iceberg.exceptions.CommitStateUnknownException;
import org.apache.iceberg.hadoop.HadoopCatalog;

/** An Iceberg catalog that makes every commit, and then loses its answer. */
public final class ForgetfulCatalog extends HadoopCatalog {
  @Override
  protected TableOperations newTableOps(TableIdentifier table) {
    TableOperations real = super.newTableOps(table);
    return (TableOperations)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {TableOperations.class},
            (proxy, method, arguments) -> {
              Object result = method.invoke(real, arguments);
              if (method.getName().equals("commit")) {
                throw new CommitStateUnknownException(new IOException("Read timed out"));
              }
              return result;
            });
  }
}
