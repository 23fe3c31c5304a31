package io.zoneshift.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.zoneshift.jobs.format.Driver;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.layer.Split;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/io/zoneshift/testing/"))
          .importPackages("io.zoneshift");

  @Test
  void packagesHaveNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void dependenciesRunFromJobsToUdfToKernel() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.zoneshift.jobs..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.zoneshift.jobs..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages("io.zoneshift.jobs..", "io.zoneshift.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.zoneshift.spark..", "org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(CLASSES);
  }

  @Test
  void theEngineKnowsNoFormat() {
    noClasses()
        .that()
        .resideInAnyPackage(
            inJobs(
                "engine", "layer", "position", "layout", "format", "publish", "report", "runner"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.zoneshift.jobs.format.*..", "org.apache.parquet..")
        .check(CLASSES);
  }

  private static String[] inJobs(String... packages) {
    return Stream.of(packages).map("io.zoneshift.jobs."::concat).toArray(String[]::new);
  }

  @Test
  void aFormatLivesInOnePackage() {
    slices()
        .matching("io.zoneshift.jobs.format.(*)")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
    for (Class<?> part : List.of(Driver.class, Sink.class, Rewriter.class, Split.class)) {
      classes()
          .that()
          .implement(part)
          .should()
          .resideInAPackage("io.zoneshift.jobs.format.*")
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideInAPackage("io.zoneshift.jobs..")
        .and()
        .resideOutsideOfPackage("io.zoneshift.jobs.format.parquet")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.parquet..")
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        !type.isAnonymousClass()
                            && !type.getName().matches(".*(package-info|\\$\\d+)"))
                .map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  @Test
  void onePackageTouchesCatalyst() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.zoneshift.spark.catalyst")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark.sql.catalyst..")
        .check(CLASSES);
  }

  @Test
  void theKernelUsesNoFunctionWhoseBitsVaryByMachine() {
    for (String name :
        List.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "exp", "expm1", "log",
            "log1p", "cbrt")) {
      noClasses().should().callMethod(Math.class, name, double.class).check(CLASSES);
    }
    for (String name : List.of("atan2", "hypot", "pow")) {
      noClasses().should().callMethod(Math.class, name, double.class, double.class).check(CLASSES);
    }
  }
}
