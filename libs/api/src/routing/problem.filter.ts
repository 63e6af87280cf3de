import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import { Refusal } from '@peer/domain';
import { FolderError } from '@peer/ftp';
import { ActRefused, Log } from '@peer/pipeline';
import { SetupError } from '@peer/setup';
import type { Request, Response } from 'express';
import { Problem } from './problem.js';

function setupProblem({ mistakes }: SetupError): Problem {
  const errors = mistakes.map((mistake) => {
    const [, key, detail = mistake] = /^(\w+): (.*)$/s.exec(mistake) ?? [];
    return { pointer: key && `#/${key}`, detail };
  });
  return new Problem(422, mistakes.slice(0, 10).join('\n'), { errors });
}

function problemOf(error: unknown, { method, path }: Request): Problem | null {
  if (error instanceof Problem) return error;
  if (error instanceof SetupError) return setupProblem(error);
  if (error instanceof ActRefused) return new Problem(409, error.message);
  if (error instanceof Refusal && error.reason === 'removed-by-retention')
    return new Problem(410, error.message, { reason: error.reason });
  if (error instanceof Refusal)
    return new Problem(error.reason === 'too-large' ? 413 : 422, error.message, { reason: error.reason });
  if (error instanceof FolderError) return new Problem(error.kind === 'too-large' ? 413 : 507, error.message);
  if (!(error instanceof HttpException) || error.getStatus() >= 500) return null;
  const status = error.getStatus();
  return new Problem(
    status,
    status === 404 ? `There is no route ${method} ${path}. /api/openapi.json lists them.` : error.message,
  );
}

/** Answers every failure with a problem document. The words of a fault go only to the log. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const [request, response] = [http.getRequest<Request>(), http.getResponse<Response>()];
    if (request.path.startsWith('/health/') && error instanceof HttpException)
      return void response.status(error.getStatus()).json(error.getResponse());
    const problem = problemOf(error, request);
    if (!problem && !request.socket.destroyed) this.log.fault(`answering ${request.method} ${request.path}`, error);
    // An answer that has begun must not look whole.
    if (response.headersSent) return void response.destroy();
    (problem ?? new Problem(500, 'The depot failed. Its log says why.')).send(response);
    // A client that is still sending would otherwise never read the answer.
    request.unpipe().resume();
  }
}
