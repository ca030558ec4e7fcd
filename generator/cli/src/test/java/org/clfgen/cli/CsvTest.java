package org.clfgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CsvTest extends CommandTest {
  @Test
  void holdsEveryStepToTheLastBit() throws IOException {
    Path csv = folder.resolve("new/run.csv");

    JsonNode run = clfgen("simulate", system("Servo"), "--json", "--csv", csv).json().get(0);

    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0)).isEqualTo("t,angle,speed,voltage,drive,friction,rho,V,Q");
    assertThat(lines).hasSize(1 + 10_001);
    for (int i = 0; i <= 10_000; i++) {
      double[] row =
          Arrays.stream(lines.get(i + 1).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      assertThat(row[0]).isEqualTo(i / 1000.0);
      assertThat(Arrays.copyOfRange(row, 1, 3)).isEqualTo(numbers(run.get("x").get(i)));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void sharesARedirectedStreamWithWhatElseGoesThere() throws IOException, InterruptedException {
    String script = "\"$@\" --csv /dev/stdout --report /dev/stderr >out 2>>log";
    Path log = write("log", "an earlier line\n");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh", java));
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "simulate", write("D.clf", DECAY).toString()));

    assertThat(new ProcessBuilder(command).directory(folder.toFile()).start().waitFor()).isZero();
    assertThat(folder.resolve("out"))
        .content(UTF_8)
        .startsWith("t,x,u,")
        .contains("\n5.0,", "settled");
    assertThat(log).content(UTF_8).startsWith("an earlier line\n<!DOCTYPE html>");
  }

  @Test
  void usersNamesWinAndTheirTextStaysText() throws IOException {
    Path csv = folder.resolve("run.csv");
    Path model = write("Named.clf", DECAY.replaceAll("\\bx\\b", "V").replaceAll("\\bu\\b", "r"));

    clfgen(
        "simulate", model, "--r", 2, "--set", "k=-1+2,max(1, 2),3/2", "--every", 10, "--csv", csv);

    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0)).isEqualTo("r_,k,t,V,r,a,rho,V_,Q");
    assertThat(lines.subList(1, lines.size()))
        .extracting(line -> line.substring(0, line.indexOf(",0.0,")))
        .containsExactly("2,'-1+2", "2,\"max(1, 2)\"", "2,'3/2");
  }
}
